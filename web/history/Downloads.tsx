import { createSignal, For, Show } from "solid-js";
import { CSV_HEAD, csvRows } from "#shared/history/entries-csv.ts";
import type { PastSheet } from "./load-sheet.ts";
import { saveSheetFile } from "./save-file.ts";

const pdf = (hours: 12 | 24) => async (sheet: PastSheet) =>
  (await import("./print.ts")).printRecordedSheet(sheet, hours);

const FILES: { name: string; save(sheet: PastSheet): void | Promise<void> }[] = [
  { name: "PDF, 12 hours", save: pdf(12) },
  { name: "PDF, 24 hours", save: pdf(24) },
  { name: "CSV", save: (sheet) => saveSheetFile(sheet, "csv", [CSV_HEAD, ...csvRows(sheet)]) },
  { name: "Signed record", save: (sheet) => saveSheetFile(sheet, "jsonl", sheet.signed) },
];

/** Each file is made here from what is on the screen, so none is held to the size of one answer. */
export function Downloads(props: { sheet: PastSheet }) {
  const [making, setMaking] = createSignal<string>();
  const [failed, setFailed] = createSignal(false);

  async function make({ name, save }: (typeof FILES)[number]) {
    if (making()) return;
    setMaking(name);
    setFailed(false);
    try {
      await save(props.sheet);
    } catch (error) {
      reportError(error);
      setFailed(true);
    } finally {
      setMaking();
    }
  }

  return (
    <div class="history-downloads buttons">
      <Show when={failed()}>
        <span role="alert">The file could not be made. Reload the page, and try again.</span>
      </Show>
      <span class="muted">{making() ? "Making it…" : "Download"}</span>
      <For each={FILES}>
        {(file) => (
          <button type="button" aria-busy={making() === file.name} onClick={() => make(file)}>
            {file.name}
          </button>
        )}
      </For>
    </div>
  );
}
