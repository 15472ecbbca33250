import { HOUR_MS, type Instant } from "#shared/base/units.ts";
import { type ExtentMark, type Label, type LabelMark, labelAt, type Mark, type Writing } from "#shared/drawing/mark.ts";
import { type Authority, directionOf, isCompulsoryStop, isUnderSignals, spanOf } from "#shared/model/authority.ts";
import type { Course, LimitPair } from "#shared/model/authority-terms.ts";
import { numberOf } from "#shared/model/authority-words.ts";
import type { Ink, Pen } from "#shared/model/pens.ts";
import { hasReached, type Limit, limitLabel, sameLimit } from "#shared/network/geography.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import { TRACK_LETTERS } from "#shared/network/roads.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import { awaitsCommencing } from "./rules/later-start.ts";

/** How wide a box with no clear-by time is drawn while it is only prepared. */
const UNTIMED_MS = HOUR_MS / 2;

/** Manual 2.2: operating authorities are blue and occupancies black. A Mis.50 is blue only where it is the authority to move (6.2.3, 6.3). */
function inkOf(authority: Authority): Ink {
  if (authority.kind === "occupancy") return "black";
  return isUnderSignals(authority) ? "graphite" : "blue";
}

function penOf(authority: Authority): Pen {
  const ink = inkOf(authority);
  if (!authority.issued) return { ink, dash: "dotted" };
  return isCompulsoryStop(authority) ? { ink, dash: "dashed" } : { ink };
}

const isWithdrawn = ({ ended }: Authority) => ended?.how === "withdrawn";

/** Manual 5.3.1: a Mis.60 that starts later is drawn over its hours, or from when it was commenced if that was sooner. */
function startOf(authority: Authority): Instant {
  const given = authority.issued?.at ?? authority.prepared.at;
  if (authority.kind !== "permit" || authority.startsAt === undefined) return given;
  return Math.max(given, Math.min(authority.startsAt, authority.commenced ?? Infinity));
}

function circledNumber(authority: Authority, crossed = !!authority.ended): Writing[] {
  const text = numberOf(authority);
  return text ? [{ text, ink: inkOf(authority), circled: true, crossed, size: "strong" }] : [];
}

function tracksText(authority: Authority): string | undefined {
  const tracks = authority.kind === "swa" ? [authority.track] : "tracks" in authority ? authority.tracks : [];
  if (tracks.join() === "main") return undefined;
  const letters = tracks
    .map((track) => TRACK_LETTERS[track])
    .sort()
    .reverse()
    .join(" ");
  return letters.replace("UM DM", "UDM") || undefined;
}

/** Manual 2.4, 2.5: what is endorsed on an authority, most important first. */
function endorsement(authority: Authority): Label {
  const ink = inkOf(authority);
  const { addressee, from, to, kind } = authority;
  const occupancy = kind === "occupancy" ? authority : undefined;
  const meterages = (sameLimit(from, to) ? [from] : [from, to]).map(limitLabel).join(" – ");
  const details = [
    tracksText(authority),
    occupancy?.vehicle === "multiple-hi-rail" && "(MHRV)",
    occupancy?.vehicle === "mtmv" && "MTMV",
    occupancy?.protection === "lockout" && occupancy.reference,
    kind === "swa" && authority.form,
    kind === "permit" && "Mis.60",
    kind === "permit" && authority.after && `after ${authority.after.of}`,
    kind === "permit" && awaitsCommencing(authority) && "not commenced",
    kind === "vehicles" && "L",
    !(from.place && to.place) && meterages,
  ];
  return {
    priority: "authority",
    words: [
      ...(authority.movement === "works" ? circledNumber(authority) : []),
      {
        text: addressee.name,
        ink,
        size: "strong",
        highlight: isCompulsoryStop(authority) ? "yellow" : undefined,
      },
      ...details.flatMap((text): Writing[] => (text ? [{ text, ink, size: "small" }] : [])),
    ],
  };
}

const note = (at: Spot, words: Writing[], side: Label["side"] = "left"): LabelMark[] =>
  words.length > 0 ? [labelAt(at, words, "authority", side)] : [];

/** Manual 2.4: line clearance is two ticks. A warrant's and an SWA's is its number crossed out. */
function ticks(authority: Authority, metres: number): LabelMark[] {
  const { ended, kind, from } = authority;
  if (ended?.how !== "cleared" || (kind !== "occupancy" && kind !== "permit")) return [];
  const highlight = isCompulsoryStop(authority) ? "yellow" : undefined;
  return note({ line: from.line, metres, time: ended.at }, [{ text: "✓✓", ink: inkOf(authority), highlight }], "right");
}

/** Manual 2.4: each extension goes on with an arrowhead, and an overrun goes on without one. */
function periods(authority: Authority, due: Instant): Pick<ExtentMark, "from" | "until" | "arrows">[] {
  const { formerClearBy = [], ended, issued } = authority;
  const end = ended?.at ?? Infinity;
  const times = [startOf(authority), ...formerClearBy, due];
  const authorised = times.flatMap((from, index) => {
    const until = times[index + 1];
    if (until === undefined || (index > 0 && from >= end)) return [];
    return until <= end ? { from, until, arrows: "end" as const } : { from, until: Math.max(from, end) };
  });
  return issued && end > due ? [...authorised, { from: due, until: ended?.at ?? "now" }] : authorised;
}

/** A box, or for a short worksite a line, across the time for which it is held. */
function block(authority: Authority, limits: LimitPair = authority): Mark[] {
  const { clearBy, ended, issued, kind } = authority;
  const pen = penOf(authority);
  const span = spanOf(limits);
  const start = startOf(authority);
  const parts: ReturnType<typeof periods> =
    clearBy !== undefined && !isWithdrawn(authority)
      ? periods(authority, clearBy)
      : [{ from: start, until: issued ? (ended?.at ?? "open") : (clearBy ?? start + UNTIMED_MS) }];
  const extents = parts.map(
    (part, index): ExtentMark => ({
      kind: "extent",
      span,
      ...part,
      pen,
      shape: kind === "occupancy" || kind === "vehicles" ? undefined : "box",
      highlight: kind === "occupancy" && authority.atSignal ? "pink" : undefined,
      closed: ended && index === parts.length - 1 ? pen : undefined,
      struck: isWithdrawn(authority) ? "black" : undefined,
      label: index === 0 ? endorsement(authority) : undefined,
    }),
  );
  return [...extents, ...ticks(authority, Math.round((span.from + span.to) / 2))];
}

function timeAlong(points: readonly Spot[], limit: Limit, authority: Authority): Instant {
  const index = Math.max(
    1,
    points.findIndex((point) => hasReached(point, limit, directionOf(authority))),
  );
  const a = points[index - 1];
  const b = points[index];
  if (!a || !b || a.metres === b.metres) return a?.time ?? 0;
  return Math.round(a.time + ((b.time - a.time) * (limit.metres - a.metres)) / (b.metres - a.metres));
}

/** Manual 12.6, 12.9.11, 14.2.9: the number or Ⓒ at each place of a call, crossed out once it is made. */
function callMarks(authority: Authority, points: readonly Spot[]): LabelMark[] {
  const asked =
    authority.kind === "warrant"
      ? authority.callAt
      : authority.kind === "occupancy"
        ? (authority.callClearOf ?? [])
        : [];
  const places = new Map([...asked, ...authority.calls].map((call) => [call.metres, call]));
  return [...places.values()].flatMap((place) => {
    const made = authority.calls.find(({ metres }) => metres === place.metres);
    const [number = { text: "C", ink: inkOf(authority), circled: true }] = circledNumber(authority);
    const at = { line: place.line, metres: place.metres, time: made?.time ?? timeAlong(points, place, authority) };
    return note(at, [{ ...number, size: "small", crossed: !!made }]);
  });
}

/** A line along the anticipated progress of a movement that proceeds. */
function line(authority: Authority, course: Course, goesUp: boolean): Mark[] {
  const { to, clearBy, ended, kind } = authority;
  const pen = penOf(authority);
  const ink = pen.ink;
  const points = course.map(({ metres, time }) => ({ line: to.line, metres, time }));
  const last = points.at(-1);
  if (!last) return [];
  const onlyProceeds = authority.movement === "proceeds";
  const berth =
    kind === "warrant" && onlyProceeds && to.place
      ? authority.enter
        ? TRACK_LETTERS[authority.enter]
        : "O"
      : undefined;
  const blocked = kind === "occupancy" && authority.blocking && !ended;
  const beyondTime =
    onlyProceeds && clearBy !== undefined && !isWithdrawn(authority) ? periods(authority, clearBy).slice(1) : [];
  return [
    {
      kind: "path",
      points,
      pen,
      arrows: "end",
      struck: isWithdrawn(authority) ? "black" : undefined,
      label: onlyProceeds && !authority.addressee.train ? endorsement(authority) : undefined,
    },
    ...beyondTime.map((part): ExtentMark => ({ kind: "extent", span: spotSpan(to), pen, ...part })),
    ...note(
      last,
      [
        ...(onlyProceeds ? circledNumber(authority) : []),
        ...(berth ? [{ text: berth, ink, size: "strong" } as const] : []),
        ...(blocked ? [{ text: "B", ink, circled: true, size: "small" } as const] : []),
        ...(kind === "swa" ? endorsement(authority).words.slice(1) : []),
      ],
      // On the side from which it comes. At a crossing, the other train's line arrives on the far side.
      goesUp ? "below-right" : "above-right",
    ).map((mark): LabelMark => ({ ...mark, keepsSide: true })),
    ...callMarks(authority, points),
    ...ticks(authority, to.metres),
  ];
}

/** The manual plots no line for a Mis.50 while signals work, so it is only noted where its journey starts. */
function journeyNote(authority: Authority): Mark[] {
  const { addressee, from, to, course } = authority;
  const at = { line: from.line, metres: from.metres, time: course?.[0]?.time ?? startOf(authority) };
  return note(at, [
    ...circledNumber(authority),
    { text: `${addressee.name} to ${to.name}`, ink: "graphite", size: "small" },
  ]);
}

/** One authority, by the conventions of manual 2.4, 2.5 and 12.6. An Up movement goes up the sheet. */
export function drawAuthority(authority: Authority, goesUp = directionOf(authority) === -1): Mark[] {
  const { course, movement } = authority;
  if (inkOf(authority) === "graphite") return journeyNote(authority);
  if (movement === "proceeds" && course) return line(authority, course, goesUp);
  if (authority.kind === "warrant" && course)
    return [...line(authority, course, goesUp), ...block(authority, authority.workBetween)];
  return block(authority);
}
