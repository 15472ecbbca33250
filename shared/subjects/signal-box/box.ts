import { DESK_LIMITS } from "#shared/base/limits/desks.ts";
import { forbidden, invalid, pastLimit, refuse } from "#shared/base/refusal.ts";
import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import type { Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { DescribeContext } from "#shared/model/entry-words.ts";
import { areasAt, nameIn } from "#shared/network/lookup.ts";
import type { Area, Network, Point } from "#shared/network/network.ts";
import type { SignalBox } from "#shared/network/signal-boxes.ts";
import type { OpenBox, RegisterLine } from "./state.ts";

/** A signal box, and where on the network it stands. */
export interface SitedBox extends SignalBox {
  point: Point;
  diagram: string;
  areas: Area[];
}

/** A box on a boundary keeps its register on the first diagram there. One whose place is gone is left out. */
export function sitedBoxes(network: Network): SitedBox[] {
  return (network.signalBoxes ?? []).flatMap((box) => {
    const place = network.lines.find(({ id }) => id === box.line)?.places.find(({ id }) => id === box.place);
    if (!place) return [];
    const point = { line: box.line, metres: place.metres, place: place.id };
    const around = areasAt(network.areas, point);
    const diagram = around[0]?.diagram;
    return diagram ? { ...box, point, diagram, areas: around.filter((area) => area.diagram === diagram) } : [];
  });
}

export function signalBoxOf({ network, diagram }: Pick<Situation, "network" | "diagram">, id: string): SitedBox {
  const box = sitedBoxes(network).find((one) => one.id === id && one.diagram === diagram);
  if (!box) throw invalid("unknown-box", `There is no signal box "${id}" on this diagram.`, "box");
  return box;
}

export function switchedIn(situation: Situation, id: string): { box: SitedBox; open: OpenBox } {
  const box = signalBoxOf(situation, id);
  const open = situation.state.signalBoxes[id];
  if (!open) throw refuse("33.1", "switched-out", `${box.name} signal box is switched out.`);
  return { box, open };
}

/** Manual 33.2: a Signaller's duties are not delegated. */
export function ownBox(situation: Situation, id: string): SitedBox {
  const { box, open } = switchedIn(situation, id);
  if (open.signaller.user !== situation.who.user)
    throw forbidden("not-signaller", `You are not on duty at ${box.name}: ${open.signaller.name} is.`);
  return box;
}

export function requireRoomInRegister({ state }: Situation): void {
  if (Object.keys(state.registerLines).length >= DESK_LIMITS.registerLinesInDay)
    throw pastLimit(`A day's registers hold at most ${DESK_LIMITS.registerLinesInDay} lines.`);
}

/** Manual 33.8: less than half a minute is not counted, and half a minute or more counts as one. */
export const registerTime = (time: Instant): Instant => Math.round(time / MINUTE_MS) * MINUTE_MS;

export function writeLine(
  state: DiagramState,
  entry: Entry,
  line: Pick<RegisterLine, "box" | "train" | "words" | "remark">,
): void {
  const id = `${entry.record}-${entry.n}`;
  state.registerLines[id] = { ...line, id, entry: entry.n, time: registerTime(entry.happenedAt), by: entry.by.name };
}

export const boxName = (id: string, { network }: DescribeContext): string =>
  `${nameIn(network.signalBoxes ?? [], id)} signal box`;
