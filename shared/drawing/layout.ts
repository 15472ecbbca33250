import { areasOf, lineOf } from "#shared/network/lookup.ts";
import type { Area, Line, Network, Span } from "#shared/network/network.ts";

/** The part of one area that lies on one line: the unit that is folded or dimmed. */
export interface Strip {
  key: string;
  area: Area;
  span: Span;
  folded: boolean;
  top: number;
  bottom: number;
}

/** A point of the scale from metres to y, which is linear from one knot to the next. */
interface Knot {
  metres: number;
  y: number;
}

/** An unbroken length of one line, under its heading. Up trains run up the sheet. */
export interface Band {
  diagram: string;
  line: Line;
  span: Span;
  headingTop: number;
  bottom: number;
  /** Top to bottom. */
  strips: Strip[];
  /** In rising metres. A band that is wholly folded has none. */
  knots: Knot[];
}

export interface Layout {
  bands: Band[];
  height: number;
}

interface LayoutOptions {
  /** The lines are stretched to fill this, and overflow it rather than crowd their stations. */
  height: number;
  stretch?: number;
  /** The keys of the strips to fold. */
  folded?: ReadonlySet<string>;
}

export const HEADING_HEIGHT = 22;
/** Room for what is written beside a band's first and last places. */
const BAND_MARGIN = 17;
const FOLD_MARGIN = 8;
/** However close two places are, each has a line of text to itself. */
const LEAST_GAP = 15;
const LEAST_AVERAGE_GAP = 21;

type Part = Pick<Strip, "key" | "area" | "span" | "folded">;

/** A diagram's lines in the order in which its areas name them, each cut wherever the diagram leaves it. */
function stretchesOf(network: Network, diagram: string, folded: ReadonlySet<string>) {
  const parts = areasOf(network, diagram).flatMap((area) =>
    area.spans.map((span): Part => {
      const key = `${area.id}/${span.line}/${span.from}`;
      return { key, area, span, folded: folded.has(key) };
    }),
  );
  return [...new Set(parts.map((part) => part.span.line))].flatMap((id) => {
    const line = lineOf(network, id);
    const joined: Part[][] = [];
    for (const part of parts.filter((one) => one.span.line === id).sort((a, b) => a.span.from - b.span.from)) {
      if (joined.at(-1)?.at(-1)?.span.to === part.span.from) joined.at(-1)?.push(part);
      else joined.push([part]);
    }
    const downward = line.up === "rising" ? joined.map((run) => run.reverse()).reverse() : joined;
    return downward.map((own) => ({ diagram, line, parts: own }));
  });
}

/** A strip's ends and the places between, top to bottom. */
function stopsDown(line: Line, span: Span): number[] {
  const inside = line.places.map((place) => place.metres).filter((metres) => span.from < metres && metres < span.to);
  const stops = [...new Set([span.from, ...inside, span.to])];
  return line.up === "rising" ? stops.reverse() : stops;
}

/** Distance is true to scale within a diagram, except that close places are moved apart to stay legible. */
export function layOut(network: Network, diagrams: readonly string[], options: LayoutOptions): Layout {
  const stretches = diagrams.flatMap((diagram) => {
    const own = stretchesOf(network, diagram, options.folded ?? new Set());
    const parts = own.flatMap(({ line, parts }) => parts.map(({ span }) => ({ line, span })));
    const gaps = parts.reduce((sum, { line, span }) => sum + stopsDown(line, span).length - 1, 0);
    const averageMetres = parts.reduce((sum, { span }) => sum + span.to - span.from, 0) / gaps || 1;
    return own.map((stretch) => ({ ...stretch, averageMetres }));
  });

  function stack(averageGap: number, stretch: number): Layout {
    let y = 0;
    const bands = stretches.map(({ diagram, line, parts, averageMetres }): Band => {
      const headingTop = y;
      const shown = parts.some((part) => !part.folded);
      const knots: Knot[] = [];
      y += HEADING_HEIGHT + (shown ? BAND_MARGIN : 0);
      const strips = parts.map((part): Strip => {
        const top = y;
        const stops = shown ? stopsDown(line, part.span) : [];
        for (const [i, metres] of stops.entries()) {
          const apart = Math.abs(metres - (stops[i - 1] ?? metres));
          if (part.folded) y += (HEADING_HEIGHT + 2 * FOLD_MARGIN) * (apart / (part.span.to - part.span.from || 1));
          else if (i > 0) y += stretch * Math.max(LEAST_GAP, (averageGap * apart) / averageMetres);
          if (knots.at(-1)?.metres !== metres) knots.push({ metres, y: Math.round(y) });
        }
        return { ...part, top: Math.round(top), bottom: Math.round(y) };
      });
      y = Math.round(y + (shown ? BAND_MARGIN : 0));
      const from = Math.min(...parts.map((p) => p.span.from));
      const to = Math.max(...parts.map((p) => p.span.to));
      knots.sort((a, b) => a.metres - b.metres);
      return { diagram, line, span: { line: line.id, from, to }, headingTop, bottom: y, strips, knots };
    });
    return { bands, height: y };
  }

  let fits = LEAST_AVERAGE_GAP;
  let overflows = Math.max(LEAST_AVERAGE_GAP, options.height);
  while (overflows - fits > 0.02) {
    const middle = (fits + overflows) / 2;
    if (stack(middle, 1).height <= options.height) fits = middle;
    else overflows = middle;
  }
  return stack(fits, options.stretch ?? 1);
}

/** The bar that stands for a folded strip, clear of any place that it shares with an open one. */
export function foldBar(band: Band, strip: Strip): { top: number; bottom: number } {
  const margin = (beside: Strip | undefined) => (!beside ? -BAND_MARGIN : beside.folded ? 0 : FOLD_MARGIN);
  const i = band.strips.indexOf(strip);
  return { top: strip.top + margin(band.strips[i - 1]), bottom: strip.bottom - margin(band.strips[i + 1]) };
}

function interpolate(knots: readonly Knot[], known: keyof Knot, wanted: keyof Knot, value: number): number {
  const first = knots[0];
  const last = knots.at(-1);
  if (!first || !last) return 0;
  const sign = last[known] < first[known] ? -1 : 1;
  if (sign * value <= sign * first[known]) return first[wanted];
  let before = first;
  for (const knot of knots) {
    if (sign * value <= sign * knot[known])
      return (
        before[wanted] + ((value - before[known]) / (knot[known] - before[known])) * (knot[wanted] - before[wanted])
      );
    before = knot;
  }
  return last[wanted];
}

/** Beyond the band's ends, `yOf` and `metresAt` give the nearest end. */
export const yOf = (band: Band, metres: number): number => interpolate(band.knots, "metres", "y", metres);
export const metresAt = (band: Band, y: number): number => Math.round(interpolate(band.knots, "y", "metres", y));

export const openBands = (layout: Layout, line: string): Band[] =>
  layout.bands.filter((band) => band.line.id === line && band.knots.length > 0);

export const bandAt = (layout: Layout, y: number): Band | undefined =>
  layout.bands.find((band) => band.knots.length > 0 && band.headingTop + HEADING_HEIGHT <= y && y <= band.bottom);
