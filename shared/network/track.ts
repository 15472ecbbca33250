import { kmText } from "./location.ts";
import { areasAlong, lineOf, spanBetween, spotSpan } from "./lookup.ts";
import type { Area, Network, Point, Span } from "./network.ts";
import { TRACK_NAMES, type Track } from "./roads.ts";

/**
 * One road over a length of line: the unit in which track is held. A length excludes its two ends, so it stops outside
 * a station that limits it (manual 12.9.6). A stretch of no length is one spot, or one road within a station.
 */
export interface Stretch extends Span {
  track: Track;
  /** The place at a spot. A junction is the same place on each of its lines. */
  place?: string;
}

/** Towards higher meterages, or lower. */
export type Heading = 1 | -1;

export const headingOf = (from: Point, to: Point): Heading => (to.metres < from.metres ? -1 : 1);

export const isSpot = (span: Span): boolean => span.from === span.to;

export const isMain = (track: Track): boolean => track !== "loop" && track !== "siding";

/** Plain "main" is the only main of a single line, and every main of a multi-line area. */
const sameTrack = (a: Track, b: Track) => a === b || (isMain(a) && isMain(b) && (a === "main" || b === "main"));

function common(a: Stretch, b: Stretch): Stretch | undefined {
  const isOnePlace = isSpot(a) && isSpot(b) && !!a.place && a.place === b.place;
  // One line's Up main may be another's Down, or cross it, so where lines meet all their mains touch.
  if (isOnePlace && a.line !== b.line && isMain(a.track) && isMain(b.track)) return a;
  if (!sameTrack(a.track, b.track)) return undefined;
  if (isOnePlace) return a;
  if (a.line !== b.line) return undefined;
  if (isSpot(a) && isSpot(b)) return a.from === b.from ? a : undefined;
  if (a.from >= b.to || b.from >= a.to) return undefined;
  if (isSpot(a) || isSpot(b)) return isSpot(a) ? a : b;
  return { line: a.line, from: Math.max(a.from, b.from), to: Math.min(a.to, b.to), track: a.track };
}

/** The track that is in both. */
export const sharedTrack = (these: readonly Stretch[], those: readonly Stretch[]): Stretch[] =>
  these.flatMap((a) => those.flatMap((b) => common(a, b) ?? []));

export function liesOn(part: Stretch, track: readonly Stretch[]): boolean {
  // Asked of every part of every train's presence, so most are turned away before anything is worked out.
  for (const other of track) {
    const isNear =
      part.line === other.line
        ? part.from <= other.to && other.from <= part.to
        : !!part.place && part.place === other.place;
    if (isNear && common(part, other)) return true;
  }
  return false;
}

export const meet = (these: readonly Stretch[], those: readonly Stretch[]): boolean =>
  these.some((part) => liesOn(part, those));

/** What lies beyond a meterage, going one way. A spot at that very meterage is kept only if it is `including`. */
export function beyond(stretches: readonly Stretch[], metres: number, heading: Heading, including = false): Stretch[] {
  return stretches.flatMap((stretch) => {
    const far = heading === 1 ? stretch.to : stretch.from;
    if (far === metres) return including && isSpot(stretch) ? stretch : [];
    if ((far - metres) * heading < 0) return [];
    return heading === 1
      ? { ...stretch, from: Math.max(stretch.from, metres) }
      : { ...stretch, to: Math.min(stretch.to, metres) };
  });
}

/** Those of a line's parts, such as its tracks or systems, that a span uses. A spot where two meet uses both. */
export const partsOn = <Part extends Omit<Span, "line">>(parts: readonly Part[], span: Span): Part[] =>
  parts.filter(({ from, to }) =>
    isSpot(span) ? from <= span.from && span.to <= to : from < span.to && span.from < to,
  );

/** The most mains anywhere on a span. Where double line ends at a station, the station has both. */
export const mainsOn = (network: Network, span: Span): number =>
  Math.max(1, ...partsOn(lineOf(network, span.line).tracks, span).map(({ mains }) => mains));

export function spot(network: Network, point: Point, track: Track): Stretch {
  const span = spotSpan(point);
  const place = lineOf(network, point.line).places.find(({ metres }) => metres === point.metres)?.id;
  return { ...span, place, track: isMain(track) && mainsOn(network, span) === 1 ? "main" : track };
}

const isJunction = (network: Network, line: string, place: string) =>
  network.lines.some((other) => other.id !== line && other.places.some(({ id }) => id === place));

/** The track between two points. Wherever the line is single, the Up and the Down are one track. */
export function between(network: Network, a: Point, b: Point, track: Track = "main"): Stretch[] {
  const { line, from, to } = spanBetween(a.line, a.metres, b.metres);
  if (from === to) return [];
  const { tracks, places } = lineOf(network, line);
  const inside = (metres: number) => from < metres && metres < to;
  const junctions = places
    .filter((place) => inside(place.metres) && isJunction(network, line, place.id))
    .map(({ metres }) => spot(network, { line, metres }, track));
  if (track === "main" || !isMain(track)) return [{ line, from, to, track }, ...junctions];
  const parts = tracks.filter((part) => part.from < to && from < part.to);
  const lengths = parts.map(
    (part): Stretch => ({
      line,
      from: Math.max(from, part.from),
      to: Math.min(to, part.to),
      track: part.mains === 1 ? "main" : track,
    }),
  );
  const joints = parts.filter((part) => inside(part.to)).map((part) => spot(network, { line, metres: part.to }, track));
  return [...lengths, ...joints, ...junctions];
}

/** "the main between Matahina and Horomanga", "the loop at Matahina" */
export function trackText(network: Network, stretches: readonly Stretch[]): string {
  const lengths = stretches.filter((stretch) => !isSpot(stretch));
  const named = lengths.length > 0 ? lengths : stretches.slice(0, 1);
  const [first] = named;
  if (!first) return "no track";
  const nameOf = (at: number) =>
    lineOf(network, first.line).places.find(({ metres }) => metres === at)?.name ?? kmText(at);
  const from = nameOf(Math.min(...named.map((stretch) => stretch.from)));
  const to = nameOf(Math.max(...named.map((stretch) => stretch.to)));
  return `the ${TRACK_NAMES[first.track]} ${isSpot(first) ? `at ${from}` : `between ${from} and ${to}`}`;
}

/** What is left of some track once some spans are taken out of it. */
export const outside = (track: readonly Stretch[], spans: readonly Span[]): Stretch[] =>
  spans.reduce(
    (left, { line, from, to }) =>
      left.flatMap((part) => (part.line === line ? [...beyond([part], from, -1), ...beyond([part], to, 1)] : part)),
    [...track],
  );

/** Every main of a span, or one of them. */
export function trackOn(network: Network, { line, from, to }: Span, main: Track = "main"): Stretch[] {
  if (!network.lines.some(({ id }) => id === line)) return [{ line, from, to, track: main }];
  const start = { line, metres: from };
  return from === to ? [spot(network, start, main)] : between(network, start, { line, metres: to }, main);
}

/** A span, and each junction on it as a spot on its other lines. */
export function onEveryLine(network: Network, span: Span): Span[] {
  const isOnIt = (metres: number) => (isSpot(span) ? metres === span.from : span.from < metres && metres < span.to);
  const places = network.lines.find(({ id }) => id === span.line)?.places.filter(({ metres }) => isOnIt(metres)) ?? [];
  const junctions = network.lines.flatMap(({ id: line, places: others }) =>
    line === span.line || places.length === 0
      ? []
      : others
          .filter(({ id }) => places.some((place) => place.id === id))
          .map(({ metres }) => spotSpan({ line, metres })),
  );
  return [span, ...junctions];
}

/** Whether any of some track is in any of some areas. A place is in the areas of all its lines. */
export const entersAreas = (network: Network, areas: readonly Area[], track: readonly Span[]): boolean =>
  track.some((part) => onEveryLine(network, part).some((span) => areasAlong(areas, span).length > 0));
