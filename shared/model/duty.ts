import { forbidden, invalid } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import { areasAlong, areasAt, areasOf } from "#shared/network/lookup.ts";
import type { Area, Point, Span } from "#shared/network/network.ts";
import { concerns, type Site } from "#shared/network/site.ts";
import type { Situation } from "./command.ts";
import type { DiagramState } from "./diagram-state.ts";
import { isReleasedArea, isTranscribing } from "./handover.ts";

/** A controller at a desk. */
export interface Seat {
  user: string;
  name: string;
  desk: string;
  /** In a handover, the desk's centre at the time. */
  centre?: string;
}

export interface Holder extends Seat {
  since: Instant;
}

/** One controller's spell on one area: a line of the sheet's sign-on box (manual 2). */
export interface Duty extends Holder {
  area: string;
  until?: Instant;
}

/** A merger or a rebalancing as one diagram knows it: permission for a controller to take some of its areas. */
export interface Mandate {
  /** Its id in the Shift Log. */
  id: string;
  kind: "merger" | "rebalancing";
  user: string;
  areas: string[];
  ended?: Instant;
}

/** The only way that an area changes hands, so it never has two holders. With no `to`, it is left unattended. */
export function passControl(state: DiagramState, areas: string[], to: Seat | undefined, entry: number, at: Instant) {
  for (const duty of Object.values(state.duties)) if (areas.includes(duty.area)) duty.until ??= at;
  for (const area of areas) {
    if (!to) delete state.holders[area];
    else {
      const holder = { user: to.user, name: to.name, desk: to.desk, since: at };
      state.holders[area] = holder;
      state.duties[`${entry}/${area}`] = { ...holder, area };
    }
  }
  // Nobody goes on asking for an area that is now theirs, or that nobody holds.
  for (const request of Object.values(state.handoverRequests)) {
    if (to && to.user !== request.user) continue;
    request.areas = request.areas.filter((area) => !areas.includes(area));
    if (request.areas.length === 0) delete state.handoverRequests[request.user];
  }
}

/** Areas that nobody holds on this record, and that the user is copying onto it in a secondary handover. */
const areasTranscribedBy = ({ handovers, holders }: DiagramState, user: string): string[] =>
  Object.values(handovers)
    .filter((handover) => handover.incoming.user === user && isTranscribing(handover))
    .flatMap(({ areas }) => areas.filter((area) => !holders[area]));

/** The areas that a user may ink. No area is ever in two users' lists. */
export const areasHeldBy = (state: DiagramState, user: string): string[] => [
  ...Object.keys(state.holders).filter((area) => state.holders[area]?.user === user),
  ...areasTranscribedBy(state, user),
];

type Control = Pick<Situation, "state" | "network" | "diagram"> & { who: { user: string } };

export const holds = ({ state, who }: Control, area: Area): boolean =>
  state.holders[area.id]?.user === who.user || areasTranscribedBy(state, who.user).includes(area.id);

export function notHolder({ state }: Control, area: Area) {
  const holder = state.holders[area.id];
  const released = isReleasedArea(state, area.id);
  const who = holder ? `${holder.name} is` : released ? "another installation has it" : "nobody is signed on";
  return forbidden("not-holder", `You are not in control of ${area.name}: ${who}.`);
}

function onThisDiagram(areas: Area[]): [Area, ...Area[]] {
  const [first, ...rest] = areas;
  if (!first) throw invalid("off-the-diagram", "That location is not on this diagram.", "at");
  return [first, ...rest];
}

/** The areas of this diagram in which a point lies: two if it is on a boundary. */
export const areasHere = ({ network, diagram }: Control, point: Point) =>
  onThisDiagram(areasAt(areasOf(network, diagram), point));

/** A point on a boundary may be inked from either side. */
export const requireHolderAt = (control: Control, point: Point): void =>
  requireHolderOfOne(control, areasHere(control, point));

export function requireHolderAlong(control: Control, span: Span): void {
  if (span.from === span.to) {
    requireHolderAt(control, { line: span.line, metres: span.from });
    return;
  }
  const areas = onThisDiagram(areasAlong(areasOf(control.network, control.diagram), span));
  const other = areas.find((area) => !holds(control, area));
  if (other) throw notHolder(control, other);
}

/** For what belongs to the whole sheet, such as a margin note. */
export function requireHolderOfAny(control: Control): void {
  if (areasHeldBy(control.state, control.who.user).length === 0)
    throw forbidden("not-holder", "You are not in control of any area of this diagram.");
}

/** The sender holds at least one of these areas. If none is given, any area of the diagram will do. */
export function requireHolderOfOne(control: Control, areas: readonly Area[]): void {
  const [first] = areas;
  if (!first) requireHolderOfAny(control);
  else if (!areas.some((area) => holds(control, area))) throw notHolder(control, first);
}

/** After a handover a site may lie in two controllers' areas. Either may then keep it up to date. */
export function requireHolderOfSite(control: Control, site: Site | undefined): void {
  const areas = site ? areasOf(control.network, control.diagram).filter((area) => concerns([area], site)) : [];
  requireHolderOfOne(control, areas);
}
