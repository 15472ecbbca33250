import { createMemo, For, Show } from "solid-js";
import { dailyDuties } from "#shared/attention/daily-duties.ts";
import { localNotes } from "#shared/attention/local-notes.ts";
import { areasAt } from "#shared/network/lookup.ts";
import { clockTime } from "#shared/time/days.ts";
import { useWorkplace, type Workplace } from "../desk/workplace.ts";
import { CommandButton } from "../forms/CommandButton.tsx";
import "../conditions/conditions.css";

export const deskDuties = ({ diagrams, network, minute }: Workplace) =>
  diagrams().flatMap(({ id: diagram, state }) =>
    dailyDuties({ diagram, state: state(), network: network(), now: minute() }).map((duty) => ({ ...duty, diagram })),
  );

/** Manual 2: the table of the day's tests and special conditions, and the notes that stand at places. */
export function DutyList() {
  const workplace = useWorkplace();
  const { network, held, diagrams } = workplace;
  const duties = createMemo(() => deskDuties(workplace));
  const notes = createMemo(() => diagrams().flatMap(({ id }) => localNotes({ network: network(), diagram: id })));
  return (
    <ul class="to-do">
      <For each={duties().map(({ instruction }) => instruction)} fallback={<li class="muted">No duties today.</li>}>
        {({ id, text, source }) => (
          <Show when={duties().find(({ instruction }) => instruction.id === id)}>
            {(duty) => (
              <li>
                <span class="two-lines">
                  <b>{duty().at.name}</b>
                  <small>
                    {text} {source}
                  </small>
                </span>
                <Show when={duty().done}>
                  {(done) => (
                    <small>
                      ✓ {clockTime(done().at, network().timeZone)} {done().by}
                    </small>
                  )}
                </Show>
                <Show
                  when={!duty().done && areasAt(network().areas, duty().at).some((area) => held().includes(area.id))}
                >
                  <CommandButton diagram={duty().diagram} command="record-duty" body={{ duty: id }}>
                    Done<span class="visually-hidden"> at {duty().at.name}</span>
                  </CommandButton>
                </Show>
              </li>
            )}
          </Show>
        )}
      </For>
      <For each={notes()}>
        {({ note, at }) => (
          <li>
            <span class="two-lines">
              <b>Note at {at.name}</b>
              <small>
                {note.text} {note.source}
              </small>
            </span>
          </li>
        )}
      </For>
    </ul>
  );
}
