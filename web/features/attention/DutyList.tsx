import { createMemo, For, Show } from "solid-js";
import { areasAt } from "#shared/network/lookup.ts";
import { order } from "#shared/railway/commands.ts";
import { dailyDuties } from "#shared/subjects/monitoring/daily-duties.ts";
import { localNotes } from "#shared/subjects/monitoring/local-notes.ts";
import { ForKeyed } from "#web/ui/ForKeyed.tsx";
import { CommandButton } from "#web/workplace/buttons.tsx";
import { useWorkplace, type Workplace } from "#web/workplace/workplace.ts";
import "#web/features/conditions/conditions.css";

export const deskDuties = ({ diagrams, network, minute }: Workplace) =>
  diagrams().flatMap(({ id: diagram, state }) =>
    dailyDuties({ diagram, state: state(), network: network(), now: minute() }).map((duty) => ({ ...duty, diagram })),
  );

/** Manual 2: the table of the day's tests and special conditions, and the notes that stand at places. */
export function DutyList() {
  const workplace = useWorkplace();
  const { network, held, diagrams, clock } = workplace;
  const duties = createMemo(() => deskDuties(workplace));
  const notes = createMemo(() => diagrams().flatMap(({ id }) => localNotes({ network: network(), diagram: id })));
  return (
    <ul class="to-do">
      <ForKeyed each={duties()} by="instruction" fallback={<li class="muted">No duties today.</li>}>
        {(duty) => (
          <li>
            <span class="two-lines">
              <b>{duty().at.name}</b>
              <small>
                {duty().instruction.text} {duty().instruction.source}
              </small>
            </span>
            <Show when={duty().done}>
              {(done) => (
                <small>
                  ✓ {clock(done().at)} {done().by}
                </small>
              )}
            </Show>
            <Show when={!duty().done && areasAt(network().areas, duty().at).some((area) => held().includes(area.id))}>
              <CommandButton diagram={duty().diagram} order={order("record-duty", { duty: duty().instruction.id })}>
                Done<span class="visually-hidden"> at {duty().at.name}</span>
              </CommandButton>
            </Show>
          </li>
        )}
      </ForKeyed>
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
