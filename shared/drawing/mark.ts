import type { Instant } from "#shared/base/units.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Highlighter, Ink, Pen } from "#shared/model/pens.ts";
import type { Network, Span } from "#shared/network/network.ts";
import type { Site } from "#shared/network/site.ts";
import type { Run, Spot } from "#shared/network/timetable/run.ts";
import type { Glow } from "./palette.ts";

/** Words, or ticks, in one pen. Ⓐ is `{ text: "A", ink: "black", circled: true }`. */
export interface Writing {
  /** "✓" and "✓✓" are drawn as ticks, whatever the font. */
  text: string;
  ink: Ink;
  circled?: boolean;
  /** Crossed out and still legible: a cancelled warrant's number, a call that was made, a wrong time. */
  crossed?: boolean;
  highlight?: Highlighter;
  /** `small` is for minutes, `strong` for a train's or an authority's number. */
  size?: "small" | "strong";
}

/** Where labels compete for room, the higher stays. */
export const PRIORITY = { detail: 0, schedule: 1, minutes: 2, train: 3, condition: 4, authority: 5, alarm: 6 } as const;

export interface Label {
  /** Written in a row. Where room is short the later ones are left off, so put what matters first. */
  words: readonly Writing[];
  priority: keyof typeof PRIORITY;
  /** The side to try first. Words given a corner go there or in the opposite one, clear of a line between the two. */
  side?: "left" | "right" | "above" | "below" | `${"above" | "below"}-${"left" | "right"}`;
  /** The words stay on their corner's side of the station's line, as the other side belongs to an opposing movement. */
  keepsSide?: true;
  /** Written only when the sheet is zoomed in close, or its thing is selected: a metro train's minutes. */
  close?: boolean;
  /** Pixels to keep between the words and their spot, where a sign stands on it. */
  clearance?: number;
}

/** A line through spots. It is broken where it passes from one railway line to another. */
export interface PathMark {
  kind: "path";
  points: readonly Spot[];
  pen: Pen;
  highlight?: Highlighter;
  /** Arrowheads at midnight are added by the painter. */
  arrows?: "start" | "end" | "both";
  /** Double dashes along it: green for a cancelled train, black for an error (manual 2.2, 2.4). */
  struck?: Ink;
  /** Follows the line, on whatever part of it is in view. */
  label?: Label;
}

/** Manual 2.3, 2.4: more than this is drawn as a box, and less as a line. */
export const BOX_METRES = 2000;

/** A length of track for a length of time: a box if it is more than 2 km, otherwise a line (manual 2.3 to 2.5). */
export interface ExtentMark {
  kind: "extent";
  span: Span;
  from: Instant;
  /** `open` runs on across the sheet. `now` grows with the clock, and is not drawn before `from`: an overrun. */
  until: Instant | "open" | "now";
  /** Give a pen, a highlighter or both. A highlighter fills a box, and runs beneath a line. */
  pen?: Pen;
  highlight?: Highlighter;
  /** Overrides the 2 km rule. */
  shape?: "box" | "line";
  /** Arrowheads at midnight, and where an open extent leaves the sheet, are added by the painter. */
  arrows?: "start" | "end" | "both";
  /** The line that closes a box off at `until`. Without it that side is left open. */
  closed?: Pen;
  struck?: Ink;
  /** Inside the box or alongside the line, on whatever part of it is in view. */
  label?: Label;
}

/** Words at one spot: minutes, limits, a circled number, Ⓐ, ticks. */
export interface LabelMark extends Label {
  kind: "label";
  at: Spot;
}

export function labelAt(at: Spot, words: Writing[], priority: Label["priority"], side: Label["side"]): LabelMark {
  return { kind: "label", at, words, priority, side };
}

/** A shape centred on a spot: an error's cross, a report's dot, a conflict's ring, the bar that closes off a line. */
export interface SignMark {
  kind: "sign";
  at: Spot;
  sign: "cross" | "dot" | "ring" | "bar";
  ink: Ink;
}

/** Manual 2.4: the curve drawn over track that two occupancies share. */
export interface CurveMark {
  kind: "curve";
  span: Span;
  time: Instant;
  pen: Pen;
}

/** Track on which somebody may be at one moment. It is a strip of the same width at any zoom. */
export interface ShadeMark {
  kind: "shade";
  span: Span;
  time: Instant;
  glow: Glow;
  /** Paler, with a dotted edge. */
  faint?: boolean;
}

export type Mark = PathMark | ExtentMark | LabelMark | SignMark | CurveMark | ShadeMark;

/** Bottom to top. */
export const LAYERS = ["schedule", "planned", "pencil", "ink"] as const;

/** The marks of one thing. A group is immutable: the sheet repaints a group when it is a different object. */
export interface MarkGroup {
  /** When its marks begin and end, if that is known without making them. */
  during?: { start: Instant; end: Instant };
  /** The thing's id. Groups that share one, such as a train's schedule and its red line, are selected together. */
  id: string;
  /** "Train 231", "Warrant 3": for hover, edge markers and the text view. */
  title: string;
  /** A sentence or two that says in words what the marks show. */
  description: string;
  marks: readonly Mark[];
  /** `ink` unless given. */
  layer?: (typeof LAYERS)[number];
  /** Still in effect, so it keeps a marker at the edge when it is off screen (manual 2.7). */
  open?: boolean;
  /** The places that limit it, by id. The axis never hides their names while it is open. */
  limits?: readonly string[];
}

/** What marks are made from. It has no clock, so that a group stays the same object from one tick to the next. */
export interface MarkContext {
  network: Network;
  diagram: string;
  state: DiagramState;
  /** The scheduled runs of the days in view. */
  runs: readonly Run[];
}

export type MarkSource = (context: MarkContext) => MarkGroup[];

/** The legend's samples are drawn on this line, between these meterages and times. Build them with `sampleSpot`. */
export const SAMPLE = { line: "sample", from: 0, to: 10_000, start: 36_000_000, end: 39_600_000 } as const;

/** A spot of a legend's sample: `across` and `down` each run from 0 to 1. */
export const sampleSpot = (across: number, down: number): Spot => ({
  line: SAMPLE.line,
  metres: Math.round(SAMPLE.to * down),
  time: Math.round(SAMPLE.start + (SAMPLE.end - SAMPLE.start) * across),
});

export interface LegendRow {
  /** The heading that it stands under: "Trains", "Authorities", "Conditions". */
  section: string;
  name: string;
  /** The manual's clause, if it is the manual's convention. */
  clause?: string;
  /** Made by the code that makes the real marks, within `SAMPLE`. It is painted about 150 by 50 pixels. */
  marks: readonly Mark[];
}

/** Gives the function that makes the rows of one section of the legend. */
export const legendRows =
  (section: string) =>
  (name: string, clause: string | undefined, marks: readonly Mark[]): LegendRow => ({ section, name, clause, marks });

export const sampleLength = (from: number, to: number): Site => ({
  span: { line: SAMPLE.line, from, to },
  name: "",
  places: [],
});

export const sampleSite = (box: boolean): Site => (box ? sampleLength(1000, 9000) : sampleLength(6000, 6000));

type Content = Pick<MarkGroup, "marks" | "description">;

/** A group whose marks and words are made when first asked for. Most of three days' trains are never in view. */
export function lazyGroup(
  heading: Omit<MarkGroup, keyof Content>,
  [start = Infinity, end = -Infinity]: readonly (Instant | undefined)[],
  draw: () => Content,
): MarkGroup {
  let content: Content | undefined;
  return {
    ...heading,
    during: { start, end },
    get marks() {
      content ??= draw();
      return content.marks;
    },
    get description() {
      content ??= draw();
      return content.description;
    },
  };
}
