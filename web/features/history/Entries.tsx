import { createEffect, createMemo, createSignal, For, on, Show, untrack } from "solid-js";
import { HISTORY_LIMITS } from "#shared/base/limits/history.ts";
import { dayBounds, timeText } from "#shared/base/time/days.ts";
import type { DaySheet } from "#shared/history/day-sheet.ts";
import type { EntryLine } from "#shared/history/entry-lines.ts";
import { searcher } from "#shared/history/search.ts";
import type { Facet } from "#shared/model/entry-words.ts";
import { Button } from "#web/ui/Button.tsx";

const PAGE = 100;
const FACETS: [name: string, facet?: Facet][] = [
  ["Anything"],
  ["Train", "train"],
  ["Authority", "authority"],
  ["Call sign", "call-sign"],
  ["Person", "person"],
];
const counted = new Intl.NumberFormat("en-GB").format;

interface EntriesProps {
  sheet: DaySheet;
  lines: readonly EntryLine[];
  /** The last entry that the replay has reached. None while the whole sheet is shown. */
  reached: number | undefined;
  onChoose(line: EntryLine): void;
}

/** A day's entries, a page at a time. The list keeps up with the replay. */
export function Entries(props: EntriesProps) {
  const { network, day } = untrack(() => props.sheet);
  const zone = network.timeZone;
  const { start } = dayBounds(day, zone);
  const search = searcher(props.lines);
  const [typed, setTyped] = createSignal("");
  const [facet, setFacet] = createSignal<Facet>();
  const [page, setPage] = createSignal(0);
  const found = createMemo(() => search(typed(), facet()));
  const shown = createMemo(() => found().slice(page() * PAGE, (page() + 1) * PAGE));
  const current = createMemo(() => found().findLastIndex(({ n }) => n <= (props.reached ?? 0)));
  let list: HTMLOListElement | undefined;

  createEffect(on([found, current], () => setPage(Math.floor(Math.max(0, current()) / PAGE))));
  createEffect(
    on([shown, current], () => {
      const row = list?.children[current() - page() * PAGE] ?? list?.firstElementChild;
      row?.scrollIntoView({ block: "nearest" });
    }),
  );

  function summary(): string {
    const all = found().length;
    if (all === 0) return props.lines.length === 0 ? "Nothing was recorded on this day." : "No entry matches.";
    if (all <= PAGE) return all === 1 ? "1 entry" : `${all} entries`;
    return `${counted(page() * PAGE + 1)} to ${counted(page() * PAGE + shown().length)} of ${counted(all)} entries`;
  }

  function remark({ n, by, desk, happenedAt, recordedAt, later }: EntryLine): string {
    const [happened, recorded] = [happenedAt, recordedAt].map((time) => timeText(time, start, zone));
    return [
      desk ? `${by}, ${desk} desk` : by,
      happened !== recorded && `for ${happened}`,
      later && "entered after the day",
      `entry ${n}`,
    ]
      .filter(Boolean)
      .join(" · ");
  }

  return (
    <section class="history-entries column" aria-label="Entries">
      <div class="history-search">
        <select aria-label="Search by" onChange={(event) => setFacet(FACETS[event.currentTarget.selectedIndex]?.[1])}>
          <For each={FACETS}>{([name]) => <option>{name}</option>}</For>
        </select>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search this sheet"
          maxLength={HISTORY_LIMITS.searchCharacters}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </div>
      <ol class="rows" ref={list}>
        <For each={shown()}>
          {(line) => (
            <li>
              <button
                type="button"
                class="row"
                classList={{ "to-come": line.n > (props.reached ?? Infinity) }}
                aria-current={line.n === props.reached}
                onClick={() => props.onChoose(line)}
              >
                <time>{timeText(line.recordedAt, start, zone)}</time>
                <span>
                  <b>{line.subject?.title ?? line.action}</b>
                  <span class="particulars">
                    {[line.subject && line.action, line.particulars].filter(Boolean).join(". ")}
                  </span>
                  <small>{remark(line)}</small>
                </span>
              </button>
            </li>
          )}
        </For>
      </ol>
      <div class="history-pages">
        <span role="status">{summary()}</span>
        <Show when={found().length > PAGE}>
          <Button label="Earlier" disabled={page() === 0} onClick={() => setPage(page() - 1)} />
          <Button label="Later" disabled={(page() + 1) * PAGE >= found().length} onClick={() => setPage(page() + 1)} />
        </Show>
      </div>
    </section>
  );
}
