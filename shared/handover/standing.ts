import type { Instant } from "#shared/base/units.ts";
import { may, type Person } from "#shared/ledger/roles.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Duty } from "#shared/model/duty.ts";
import { type Handover, isOpenHandover } from "#shared/model/handover.ts";

/** Manual 2: the lines of the sign-on box, earliest first. Areas that a controller held for the same time share a line. */
export function spellsOfDuty(duties: readonly Duty[]) {
  const spells = new Map<string, Duty & { areas: string[] }>();
  for (const duty of duties) {
    const key = `${duty.user} ${duty.since} ${duty.until}`;
    spells.set(key, { ...duty, areas: [...(spells.get(key)?.areas ?? []), duty.area] });
  }
  return [...spells.values()].sort((a, b) => a.since - b.since);
}

/** When a handover was accepted or abandoned, or 0 while it is open. */
export const handoverEndedAt = ({ accepted, abandoned }: Handover): Instant => (accepted ?? abandoned)?.at ?? 0;

/** Whether any of a handover's areas has changed hands again since it ended. */
export const controlHasMovedSince = ({ duties }: DiagramState, handover: Handover): boolean =>
  Object.values(duties).some(
    ({ area, since, until = since }) => handover.areas.includes(area) && until > handoverEndedAt(handover),
  );

/** An open handover that its incoming controller records alone is overseen by the outgoing controller and by NCMs. */
export const overseesHandover = (person: Person, handover: Handover): boolean =>
  isOpenHandover(handover) &&
  !!handover.apart &&
  handover.incoming.user !== person.user &&
  (handover.outgoing.user === person.user || may(person, "manage-desks"));
