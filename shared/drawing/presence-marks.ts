import { memoize } from "#shared/base/memoize.ts";
import type { RefusalExtras } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Ink } from "#shared/model/pens.ts";
import { alternativesOf } from "#shared/model/presence/fix.ts";
import { mayBeOn, type Presence } from "#shared/model/presence/presence.ts";
import { standingWords } from "#shared/model/presence/presence-words.ts";
import type { Reach } from "#shared/model/presence/reach.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Span } from "#shared/network/network.ts";
import { TRACK_LETTERS, TRACKS } from "#shared/network/roads.ts";
import {
  type LegendRow,
  legendRows,
  type Mark,
  type MarkGroup,
  SAMPLE,
  type ShadeMark,
  sampleSpot,
  type Writing,
} from "./mark.ts";
import { SHADE_SIZE } from "./palette.ts";

type Part = Pick<Reach, "line" | "from" | "to" | "track" | "unlikely">;

/** Parts that touch, on whatever road, as one length. */
function lengthsOf(parts: readonly Part[]): { span: Span; parts: Part[] }[] {
  const lengths: ReturnType<typeof lengthsOf> = [];
  for (const part of parts.toSorted((a, b) => a.line.localeCompare(b.line) || a.from - b.from)) {
    const { line, from, to } = part;
    const last = lengths.at(-1);
    if (last?.span.line === line && from <= last.span.to) {
      last.span.to = Math.max(last.span.to, to);
      last.parts.push(part);
    } else lengths.push({ span: { line, from, to }, parts: [part] });
  }
  return lengths;
}

/** "UM (DM L)": the roads in brackets cannot be ruled out, but are less likely. */
function roadLetters(parts: readonly Part[]): string {
  const roads = TRACKS.filter((road) => parts.some(({ track }) => track === road));
  const likely = roads.filter((road) => parts.some(({ track, unlikely }) => track === road && !unlikely));
  const letters = (some: typeof roads) => some.map((road) => TRACK_LETTERS[road]).join(" ");
  const others = letters(roads.filter((road) => !likely.includes(road)));
  return [letters(likely), others && `(${others})`].filter(Boolean).join(" ");
}

function shades(parts: readonly Part[], shade: Omit<ShadeMark, "kind" | "span">, lead: string, ink: Ink): Mark[] {
  // A doubt's words keep clear of the authority that is asked for, which is drawn from now on.
  const side = shade.glow === "conflict" ? "left" : "right";
  return lengthsOf(parts).flatMap(({ span, parts: along }): Mark[] => {
    const at = { line: span.line, metres: (span.from + span.to) / 2, time: shade.time };
    const words: Writing[] = [{ text: `${lead} ${roadLetters(along)}`, ink, size: shade.faint ? "small" : "strong" }];
    return [
      { kind: "shade", span, ...shade },
      { kind: "label", at, words, priority: "alarm", side, clearance: SHADE_SIZE.reach },
    ];
  });
}

const presenceMarks = (reported: readonly Part[], onward: readonly Part[], number: string, time: Instant): Mark[] => [
  ...shades(onward, { time, glow: "selected", faint: true }, "or on to", "black"),
  ...shades(reported, { time, glow: "selected" }, number, "black"),
];

const doubtMarks = (parts: readonly Part[], time: Instant) =>
  shades(parts, { time, glow: "conflict" }, "Doubt", "alert");

/** Where a train may be now. It has the train's id, so it is found and read out with the train's other marks. */
export function presenceGroup(presence: Presence, description: string, now: Instant): MarkGroup {
  const { id, number } = presence;
  const parts = mayBeOn(presence, now);
  const onBasis = (wanted: Reach["basis"]) => parts.filter(({ basis }) => basis === wanted);
  const marks = presenceMarks(onBasis("reported"), onBasis("onward"), number, now);
  return { id, title: `Train ${number}`, description, marks };
}

/** A level line from a train's last word up to now, dotted since no time was inked, at each place where it may stand. */
export const standingGroup = memoize((presence: Presence): MarkGroup => {
  const { id, number, latest, journey } = presence;
  const marks = alternativesOf(latest).map(({ seen, roads }): Mark => {
    const words: Writing[] = [
      { text: number, ink: "red" },
      { text: roads.map((road) => TRACK_LETTERS[road]).join(" or "), ink: "black", size: "small" },
    ];
    const pen = { ink: "red", dash: "dotted" } as const;
    return {
      kind: "extent",
      span: spotSpan(seen),
      from: seen.time,
      until: "now",
      pen,
      label: { words, priority: "train" },
    };
  });
  return { id, title: `Train ${number}`, description: standingWords(presence, journey.network) ?? "", marks };
});

export const DOUBT_ID = "doubt";

/** The track about which a refusal is in doubt. */
export function doubtGroup(doubt: NonNullable<RefusalExtras["doubt"]>, description: string, now: Instant): MarkGroup {
  const parts = doubt.flatMap((part) =>
    TRACKS.filter((road) => road === part.track).map((track) => ({ ...part, track })),
  );
  return { id: DOUBT_ID, title: "In doubt", description, marks: doubtMarks(parts, now) };
}

const sample = (from: number, to: number, track: Part["track"], unlikely = false): Part => ({
  line: SAMPLE.line,
  from,
  to,
  track,
  unlikely,
});
const sampleTime = sampleSpot(0.2, 0).time;
const row = legendRows("Trains");

export const PRESENCE_LEGEND: LegendRow[] = [
  row(
    "Where the selected train may be; a road in brackets is less likely",
    undefined,
    presenceMarks(
      [sample(0, 5000, "up-main"), sample(0, 5000, "down-main", true)],
      [sample(5000, 10_000, "up-main")],
      "231",
      sampleTime,
    ),
  ),
  row("Track that a refusal is in doubt about", undefined, doubtMarks([sample(1000, 9000, "main")], sampleTime)),
];
