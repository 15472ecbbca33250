import { createSignal, For, Show } from "solid-js";
import { Refusal } from "#shared/base/refusal.ts";
import { fileName } from "#shared/history/day-sheet.ts";
import { CSV_HEAD, entryCsvRows } from "#shared/history/entries-csv.ts";
import { createAction } from "#web/ui/action.ts";
import { Button } from "#web/ui/Button.tsx";
import { saveFile } from "#web/ui/save-file.ts";
import type { PastSheet } from "./load-sheet.ts";

const pdf = (hours: 12 | 24) => async (sheet: PastSheet) =>
  (await import("./print.ts")).printRecordedSheet(sheet, hours);

const FILES: { name: string; save(sheet: PastSheet): void | Promise<void> }[] = [
  { name: "PDF, 12 hours", save: pdf(12) },
  { name: "PDF, 24 hours", save: pdf(24) },
  { name: "CSV", save: (sheet) => saveFile(fileName(sheet), "csv", [CSV_HEAD, ...entryCsvRows(sheet)]) },
  { name: "Signed record", save: (sheet) => saveFile(fileName(sheet), "jsonl", sheet.signed) },
];

const NOT_MADE = new Refusal(503, "not-made", "The file could not be made. Reload the page, and try again.");

/** Each file is made here from what is on the screen, so none is held to the size of one answer. */
export function Downloads(props: { sheet: PastSheet }) {
  const [making, setMaking] = createSignal<string>();
  const { run, busy, refusal } = createAction(async ({ name, save }: (typeof FILES)[number]) => {
    setMaking(name);
    try {
      return await save(props.sheet);
    } catch (error) {
      reportError(error);
      return NOT_MADE;
    }
  });

  return (
    <div class="history-downloads buttons">
      <Show when={refusal()}>{(why) => <span role="alert">{why().message}</span>}</Show>
      <span class="muted">{busy() ? "Making it…" : "Download"}</span>
      <For each={FILES}>
        {(file) => <Button label={file.name} aria-busy={busy() && making() === file.name} onClick={() => run(file)} />}
      </For>
    </div>
  );
}
