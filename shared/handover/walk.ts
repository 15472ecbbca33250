import { dayName } from "#shared/base/time/days.ts";
import { type Layout, layOut, yOf } from "#shared/drawing/layout.ts";
import type { BriefingItem, BriefingScope, Finding } from "#shared/model/briefing.ts";
import type { DiagramView } from "#shared/model/command.ts";
import type { Handover } from "#shared/model/handover.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { areasOf, contains } from "#shared/network/lookup.ts";
import type { Point } from "#shared/network/network.ts";
import { SUBJECTS } from "#shared/subjects/index.ts";

export const NEXT_DAY_ITEM = "next-day";

export interface WalkItem extends BriefingItem {
  stage: "to-brief" | "to-repeat" | "done";
  /** It was briefed, and has changed since. */
  changed: boolean;
  /** It is in the handover's pack, and has not been taken from there yet. */
  inPack?: true;
}

/** A handover's walk down the sheet, as it stands. */
export interface Walk {
  items: WalkItem[];
  /** The item that both screens show. */
  current: WalkItem | undefined;
  /** The outgoing controller has signed, and nothing has been added or changed since. */
  signed: boolean;
}

const scopeOf = ({ state, network, diagram, schedule, nextDoor }: DiagramView, areas: readonly string[]) => ({
  state,
  network,
  diagram,
  schedule,
  nextDoor,
  areas: areasOf(network, diagram).filter(({ id }) => areas.includes(id)),
});

/** How far down the drawn sheet a point is. An item with no place comes last. */
function depthOn({ bands, height }: Layout, point: Point | undefined): number {
  const band = point && bands.find(({ span }) => contains(span, point));
  return band ? yOf(band, point.metres) : height;
}

/** Manual 3.8.2: all that is in effect on some areas, from the top of the sheet to the bottom. */
export function itemsInEffect(
  sheet: Traffic,
  areas: readonly string[],
  since = Number.MAX_SAFE_INTEGER,
): BriefingItem[] {
  const scope: BriefingScope = { ...scopeOf(sheet, areas), since, asAt: sheet.now };
  const drawn = layOut(sheet.network, [sheet.diagram], { height: 0 });
  return SUBJECTS.flatMap((subject) => subject.briefing?.(scope) ?? [])
    .map((item) => ({ item, depth: depthOn(drawn, item.at) }))
    .sort((a, b) => a.depth - b.depth || (a.item.id < b.item.id ? -1 : 1))
    .map(({ item }) => item);
}

/** Manual 3.8.1. */
export const findingsOn = (sheet: Traffic, areas: readonly string[]): Finding[] =>
  SUBJECTS.flatMap((subject) => subject.findings?.({ ...scopeOf(sheet, areas), now: sheet.now }) ?? []);

/** What preparation found is briefed with the item that it is about, or else in an item of its own. */
function withFindings(items: BriefingItem[], { prepared }: Handover): BriefingItem[] {
  const findings = prepared.outgoing?.findings ?? [];
  const about = (id: string) => findings.filter((finding) => finding.about === id);
  const warned = items.map((item) => ({
    ...item,
    lines: [...item.lines, ...about(item.id).map(({ text }) => `Found in preparation: ${text}`)],
  }));
  const lines = findings.filter(({ about }) => !items.some(({ id }) => id === about)).map(({ text }) => text);
  if (lines.length === 0) return warned;
  return [...warned, { id: "findings", kind: "Preparation", title: "Still to mend", lines, revised: 0, routine: true }];
}

const nextDayItem = ({ nextDay }: Handover): BriefingItem[] =>
  nextDay
    ? [{ id: NEXT_DAY_ITEM, kind: "Next sheet", title: dayName(nextDay.day), lines: nextDay.lines, revised: 0 }]
    : [];

/** A pack's items come first, in its order, and then whatever only this record has. */
function withPack(items: BriefingItem[], { apart, briefed }: Handover): (BriefingItem & { inPack?: true })[] {
  const listed = apart?.pack?.items ?? [];
  const packed = listed.map(({ id, kind, title }) => {
    const item = items.find((one) => one.id === id) ?? { id, kind, title, lines: [], revised: 0 };
    return briefed[id] ? item : { ...item, routine: undefined, inPack: true as const };
  });
  return [...packed, ...items.filter((item) => !listed.some(({ id }) => id === item.id))];
}

export function walkOf(sheet: DiagramView, handover: Handover): Walk {
  const inEffect = withFindings(
    itemsInEffect({ ...sheet, now: handover.started.at }, handover.areas, handover.started.entry),
    handover,
  );
  const items = withPack([...inEffect, ...nextDayItem(handover)], handover).map((item): WalkItem => {
    const briefed = handover.briefed[item.id];
    const changed = !!briefed && briefed.entry < item.revised;
    return { ...item, changed, stage: !briefed || changed ? "to-brief" : briefed.repeated ? "done" : "to-repeat" };
  });
  // Trains do not wait for a signature. A train that came in on a routine time is shown to the acceptor instead.
  const { signedOff } = handover;
  const signed =
    !!signedOff && items.every((item) => item.stage === "done" || (item.routine && item.revised < signedOff.entry));
  const next = (stage: WalkItem["stage"]) => items.find((item) => item.stage === stage);
  return { items, signed, current: signed ? undefined : (next("to-repeat") ?? next("to-brief")) };
}
