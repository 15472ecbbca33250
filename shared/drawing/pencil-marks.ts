import { memoize } from "#shared/base/memoize.ts";
import { clockTime } from "#shared/base/time/days.ts";
import type { Pen } from "#shared/model/pens.ts";
import { lastTime } from "#shared/model/train.ts";
import { kmText, pointName } from "#shared/network/location.ts";
import type { Network } from "#shared/network/network.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import type { Clash } from "#shared/planning/crossings.ts";
import type { Forecast } from "#shared/planning/forecast.ts";
import type { Pencil, PencilLine, PencilNote } from "#shared/planning/pencil.ts";
import type { ExpectedPoint } from "#shared/planning/projection.ts";
import { type LegendRow, labelAt, legendRows, type Mark, type MarkGroup, sampleSpot, type Writing } from "./mark.ts";
import { goesUp, numberLabel } from "./train-marks.ts";

const GRAPHITE: Pen = { ink: "graphite" };

const runMark = (points: readonly Spot[], train: string): Mark => ({
  kind: "path",
  points,
  pen: GRAPHITE,
  label: numberLabel([{ text: train, ink: "graphite", size: "strong" }], "train"),
});

const dotAt = (at: Spot): Mark => ({ kind: "sign", at, sign: "dot", ink: "graphite" });

function holdMarks(at: Spot, up: boolean, zone: string): Mark[] {
  const minutes: Writing = { text: clockTime(at.time, zone).slice(3), ink: "graphite", size: "small" };
  return [dotAt(at), labelAt(at, [minutes], "train", up ? "below-right" : "above-right")];
}

const noteMarks = ({ at, text }: PencilNote): Mark[] => [
  dotAt(at),
  labelAt(at, [{ text, ink: "graphite" }], "condition", "right"),
];

const clashMarks = (at: Spot, kind: Clash["kind"]): Mark[] => {
  const words: Writing[] = [{ text: kind === "no-loop" ? "No loop" : "Too long", ink: "alert", size: "strong" }];
  return [
    { kind: "sign", at, sign: "ring", ink: "alert" },
    { kind: "label", at, words, priority: "alarm", side: "right", clearance: 8 },
  ];
};

/** Until a train is reported or pencilled, its green line says all that is expected of it. */
export const needsPencil = ({ train, expected }: Forecast): boolean =>
  !!(train && lastTime(train)) || expected.some((point) => point.held);

/** Manual 2.4, Plotting. */
export const forecastGroup = memoize(({ run, spots, expected }: Forecast, network: Network): MarkGroup => {
  const zone = network.timeZone;
  const held = expected.filter((point) => point.held);
  const onward = expected.filter((point) => !point.reached);
  const arrival = (point: ExpectedPoint) => `${pointName(network, point)} ${clockTime(point.arrive, zone)}`;
  const milestones = [...new Set([...onward.slice(0, 1), ...onward.slice(-1)])];
  const description = [
    `Expected at ${milestones.map(arrival).join(" and ")}.`,
    ...held.map((point) => `Pencilled to leave ${pointName(network, point)} ${clockTime(point.depart, zone)}.`),
  ].join(" ");
  const marks = [
    runMark(spots, run.train),
    ...held
      .map((point) => ({ ...point, time: point.depart }))
      .flatMap((at) => holdMarks(at, goesUp(at, spots, network), zone)),
  ];
  return { id: run.id, title: `Train ${run.train}`, description, layer: "pencil", marks };
});

const spotText = (spot: Spot, zone: string) => `${kmText(spot.metres)} at ${clockTime(spot.time, zone)}`;

export const noteGroup = memoize(
  (note: PencilNote, id: string, zone: string): MarkGroup => ({
    id,
    title: "Pencil note",
    description: `${note.text} (${spotText(note.at, zone)})`,
    layer: "pencil",
    marks: noteMarks(note),
  }),
);

export const lineGroup = memoize(
  ({ points }: PencilLine, id: string, zone: string): MarkGroup => ({
    id,
    title: "Pencil line",
    description: `From ${points.map((spot) => spotText(spot, zone)).join(" to ")}.`,
    layer: "pencil",
    marks: [{ kind: "path", points, pen: GRAPHITE }],
  }),
);

export const clashGroup = memoize(
  (clash: Clash): MarkGroup => ({
    id: clash.id,
    title: "Crossing to arrange",
    description: clash.text,
    marks: clashMarks(clash.at, clash.kind),
  }),
);

const held = [sampleSpot(0, 1), sampleSpot(0.5, 0.4), sampleSpot(0.75, 0.4), sampleSpot(1, 0)];
const opposed = (from: number, to: number): Mark => ({
  kind: "path",
  points: [sampleSpot(0, from), sampleSpot(0.8, to)],
  pen: GRAPHITE,
});

const row = legendRows("Pencil");

export const PENCIL_LEGEND: LegendRow[] = [
  row("Expected running, with a hold", "2.4", [runMark(held, "231"), ...holdMarks(sampleSpot(0.75, 0.4), true, "UTC")]),
  row("A note, for later removal", "2.2", noteMarks({ at: sampleSpot(0.15, 0.6), text: "Ask about lift" })),
  row("Opposing trains that cannot pass here", undefined, [
    opposed(0, 1),
    opposed(1, 0),
    ...clashMarks(sampleSpot(0.4, 0.5), "no-loop"),
  ]),
];

/** All that is drawn in pencil: the trains that need a pencil line, and each line and note. */
export const pencilGroups = (
  network: Network,
  { lines, notes }: Pencil,
  forecasts: readonly Forecast[],
): MarkGroup[] => [
  ...forecasts.filter(needsPencil).map((forecast) => forecastGroup(forecast, network)),
  ...[...lines].map(([id, line]) => lineGroup(line, id, network.timeZone)),
  ...[...notes].map(([id, note]) => noteGroup(note, id, network.timeZone)),
];
