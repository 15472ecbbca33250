import { useSearchParams } from "@solidjs/router";
import { createEffect, createMemo, createSignal, For, on, onCleanup, Show, untrack } from "solid-js";
import { Refusal } from "#shared/base/refusal.ts";
import { addDays, dayName } from "#shared/base/time/days.ts";
import { dayText } from "#shared/base/time/schemas.ts";
import { UnknownEntry } from "#shared/ledger/reducer.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { Downloads } from "./Downloads.tsx";
import { loadEdition, loadSheet, type PastSheet } from "./load-sheet.ts";
import { RecordedDay } from "./RecordedDay.tsx";
import "./history.css";

function faultText(fault: unknown): string {
  if (fault instanceof Refusal) return fault.message;
  if (fault instanceof UnknownEntry)
    return "Plotline has been upgraded, and this page cannot read that sheet. Reload it.";
  reportError(fault);
  return "That sheet could not be read.";
}

/** Any diagram on any day. The address names both, so that a sheet can be linked to. */
export default function History() {
  const { today, now, network: inUse } = useShift();
  const [params, setParams] = useSearchParams<{ diagram: string; date: string }>();
  const [edition, setEdition] = createSignal(inUse());
  const [sheet, setSheet] = createSignal<PastSheet>();
  const [fault, setFault] = createSignal<string>();
  const [tries, setTries] = createSignal(0);
  const day = createMemo(() => dayText.safeParse(params.date).data ?? untrack(today));
  const diagram = () => params.diagram ?? edition().diagrams[0]?.id ?? "";
  const choose = (date: string) => dayText.safeParse(date).success && setParams({ date });

  async function load(signal: AbortSignal): Promise<PastSheet> {
    const network = await loadEdition(day(), signal);
    setEdition(network);
    if (!network.diagrams.some(({ id }) => id === diagram()))
      throw new Refusal(
        404,
        "unknown-diagram",
        `The network had no such diagram on ${dayName(day())}. Choose another.`,
      );
    return loadSheet({ network, diagram: diagram(), day: day(), now: now() }, signal);
  }

  createEffect(
    on([day, () => params.diagram, tries], () => {
      const loading = new AbortController();
      onCleanup(() => loading.abort());
      setSheet();
      setFault();
      load(loading.signal).then(
        (loaded) => loading.signal.aborted || setSheet(loaded),
        (error) => loading.signal.aborted || setFault(faultText(error)),
      );
    }),
  );

  return (
    <div class="history column">
      <div class="history-bar">
        <select aria-label="Diagram" onChange={(event) => setParams({ diagram: event.currentTarget.value })}>
          <Show when={!edition().diagrams.some(({ id }) => id === diagram())}>
            <option selected>Choose a diagram</option>
          </Show>
          <For each={edition().diagrams}>
            {({ id, name }) => (
              <option value={id} selected={id === diagram()}>
                {name}
              </option>
            )}
          </For>
        </select>
        <Button label="‹" aria-label="The day before" onClick={() => choose(addDays(day(), -1))} />
        <input type="date" aria-label="Day" value={day()} onChange={(event) => choose(event.currentTarget.value)} />
        <Button label="›" aria-label="The day after" onClick={() => choose(addDays(day(), 1))} />
        <h1>{dayName(day())}</h1>
        <Show when={fault() ?? (sheet() && day() >= today())}>
          <Button label={fault() ? "Try again" : "Bring up to date"} onClick={() => setTries(tries() + 1)} />
        </Show>
        <Show when={sheet()}>{(loaded) => <Downloads sheet={loaded()} />}</Show>
      </div>
      <Show
        when={sheet()}
        keyed
        fallback={
          <p class="screen-notice stack" role="status">
            {fault() ?? "Loading the sheet…"}
          </p>
        }
      >
        {(loaded) => <RecordedDay sheet={loaded} />}
      </Show>
    </div>
  );
}
