import { refuse } from "#shared/base/refusal.ts";
import type { Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Duty, Holder, Seat } from "#shared/model/duty.ts";
import { homeDeskOf, nameOfDesk, namesOfAreas } from "#shared/model/holdings.ts";
import { areaOf, deskOf } from "#shared/network/lookup.ts";

type Taker = Pick<Seat, "user" | "desk">;

interface Held extends Holder {
  area: string;
  on: DiagramState;
}

interface Taking {
  situation: Situation;
  taker: Taker;
  /** What the taker works already, on any diagram. */
  held: Held[];
  area: string;
}

/** The spell that ended when an area's present holder took it. */
function spellBefore(state: DiagramState, area: string): Duty | undefined {
  const holder = state.holders[area];
  return Object.values(state.duties).findLast(
    (duty) => !!holder && duty.area === area && duty.until === holder.since && duty.user !== holder.user,
  );
}

const mandatesOver = ({ situation, area }: Taking) =>
  Object.values(situation.state.mandates).filter(({ areas }) => areas.includes(area));

const isMandated = (taking: Taking) =>
  mandatesOver(taking).some(({ user, ended }) => user === taking.taker.user && !ended);

/** Whether the area belongs to the taker's desk. It goes by where they are working, as a request may name any desk. */
function isOwnDesks({ situation: { network }, held, area }: Taking): boolean {
  const home = homeDeskOf(network, area)?.id;
  return held.some(({ desk }) => desk === home) || held.every((own) => homeDeskOf(network, own.area)?.id === home);
}

/** Whether the area goes back to whoever last held it. Desks that have been split are not joined again this way. */
function isGivenBack(taking: Taking): boolean {
  const before = spellBefore(taking.situation.state, taking.area);
  return (
    before?.user === taking.taker.user &&
    taking.held.some(({ desk }) => desk === before.desk) &&
    !mandatesOver(taking).some(({ kind, ended }) => kind === "merger" && ended && ended >= before.since)
  );
}

const isGivenToRelief = ({ situation: { network, state }, taker, held, area }: Taking) =>
  !!state.holders[area] &&
  deskOf(network, taker.desk).areas.length === 0 &&
  held.every(({ desk }) => desk === taker.desk);

/** A desk with several diagrams is relieved one diagram at a time, which merges nothing that was not merged. */
function isRestOfRelief({ situation: { state }, held, area }: Taking): boolean {
  const giver = state.holders[area]?.user;
  return !!giver && held.every((own) => own.on !== state && spellBefore(own.on, own.area)?.user === giver);
}

const GROUNDS = [isOwnDesks, isMandated, isGivenBack, isGivenToRelief, isRestOfRelief];

/** Manual 3.1. Throws a `Refusal` if this controller may not add these areas to what they already work. */
export function requireMayTake(situation: Situation, taker: Taker, areas: readonly string[]): void {
  const { state, elsewhere, network, diagram } = situation;
  const held = [state, ...Object.values(elsewhere)].flatMap((on) =>
    Object.entries(on.holders).flatMap(([area, holder]) => (holder.user === taker.user ? { ...holder, area, on } : [])),
  );
  const [first] = held;
  if (!first) return;
  const barred = areas
    .map((id) => areaOf(network, diagram, id).id)
    .filter((area) => !GROUNDS.some((allows) => allows({ situation, taker, held, area })));
  if (barred.length === 0) return;
  throw refuse(
    "3.1",
    "needs-merger",
    `${first.name} is working the ${nameOfDesk(network, first.desk)}, and may not add ${namesOfAreas(network, barred)} to it.`,
    { remedy: "Ask the Network Control Manager for a merger or a rebalancing." },
  );
}
