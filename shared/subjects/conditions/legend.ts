import { append } from "#shared/base/records.ts";
import {
  type LegendRow,
  legendRows,
  type Mark,
  SAMPLE,
  sampleLength,
  sampleSite,
  sampleSpot,
} from "#shared/drawing/mark.ts";
import type { Condition } from "#shared/model/condition.ts";
import { CONDITION_KIND_IDS, CONDITION_KINDS, type ConditionKindId } from "#shared/model/condition-kinds.ts";
import { advisedMark, conventionMarks } from "./condition-marks.ts";
import { orangeNumber } from "./isolation-marks.ts";

function sample(
  kind: ConditionKindId,
  more: Partial<Condition> = {},
  box = CONDITION_KINDS[kind].drawn.shape === "box",
): Mark[] {
  const lists = { formerly: [], advised: [], covers: [], actions: [] };
  const ended = CONDITION_KINDS[kind].lastsMinutes
    ? { lapses: SAMPLE.end }
    : { cleared: { at: sampleSpot(0.85, 0).time } };
  const condition = { id: kind, kind, from: SAMPLE.start, particulars: {}, stated: 0, revised: 0, ...lists };
  return conventionMarks({ ...condition, ...ended, ...more }, sampleSite(box));
}

const row = legendRows("Conditions");
const train = (ink: "red" | "green"): Mark => ({
  kind: "path",
  points: [sampleSpot(0.5, 0), sampleSpot(0.8, 1)],
  pen: { ink },
});
const standing = { cleared: undefined };

/** Kinds that the manual draws alike share a row. */
const alike = new Map<string, ConditionKindId[]>();
for (const kind of CONDITION_KIND_IDS.filter((kind) => !CONDITION_KINDS[kind].inMargin))
  append(alike, JSON.stringify(CONDITION_KINDS[kind].drawn), kind);

export const conventionLegend: LegendRow[] = [
  ...[...alike.values()].flatMap(([first, ...rest]) =>
    first ? row([first, ...rest].map((kind) => CONDITION_KINDS[kind].name).join("; "), "2.4", sample(first)) : [],
  ),
  row("A closure of more than 2 km", "2.4", sample("slip", {}, true)),
  row(
    "Heat alarm back to normal, restriction still on",
    "2.4",
    sample("heat-restriction", { ...standing, eased: sampleSpot(0.6, 0).time }),
  ),
  row("Train advised", "2.6", [
    ...sample("speed-restriction", standing),
    train("red"),
    advisedMark(sampleSpot(0.68, 0.6), "231"),
  ]),
  row("Electric train and an isolation", "27", [
    { kind: "extent", span: sampleLength(5000, 10_000).span, from: SAMPLE.start, until: "open", highlight: "orange" },
    train("green"),
    orangeNumber("230", sampleSpot(0.65, 0.5)),
  ]),
  row("Drawn in error", "2.2", sample("speed-restriction", { ...standing, struck: { at: SAMPLE.end, reason: "" } })),
];
