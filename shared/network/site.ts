import { z } from "zod";
import { slugText } from "#shared/base/limits/text.ts";
import { invalid } from "#shared/base/refusal.ts";
import { locate, locationSchema, pointName } from "./location.ts";
import { areasOf, lineOf, overlap, spanBetween } from "./lookup.ts";
import type { Area, Network, Point, Span } from "./network.ts";
import { MAINS, TRACK_LETTERS } from "./roads.ts";
import { isSpot, mainsOn, partsOn } from "./track.ts";

/** Manual 2.2. Without one, a site takes in every main. */
export type Main = (typeof MAINS)[number];

/** A spot or a length of track, as a request gives it. */
export const siteSchema = z.object({
  line: slugText,
  from: locationSchema,
  to: locationSchema.optional(),
  main: z.enum(MAINS).optional(),
});

export type SiteRequest = z.infer<typeof siteSchema>;

export interface Site {
  span: Span;
  /** As it was named when it was inked: "Huntly to 580.20 km". */
  name: string;
  /** The ids of the places that limit it. */
  places: string[];
  main?: Main;
}

/** The mains that can be told apart all along a span. Wherever the line is single, Up and Down trains use one track. */
export function mainsThroughout(network: Network, span: Span): Main[] {
  const counts = partsOn(lineOf(network, span.line).tracks, span).map(({ mains }) => mains);
  const fewest = isSpot(span) ? mainsOn(network, span) : Math.min(...counts);
  return fewest > 1 ? MAINS.slice(0, fewest) : [];
}

/** The site that a request gives. A site that runs into another diagram is inked on each, so each controller has it. */
export function siteOf({ network, diagram }: { network: Network; diagram: string }, request: SiteRequest): Site {
  const { line, from, to, main } = request;
  const start = locate(network, line, from, "from");
  const end = to ? locate(network, line, to, "to") : start;
  const ends = start.metres === end.metres ? [start] : [start, end];
  const span = spanBetween(start.line, start.metres, end.metres);
  const here = areasOf(network, diagram).flatMap(({ spans }) => spans.flatMap((own) => overlap(own, span) ?? []));
  if (here.length === 0) throw invalid("off-the-diagram", "That location is not on this diagram.", "from");
  if (here.reduce((metres, part) => metres + part.to - part.from, 0) < span.to - span.from)
    throw invalid("off-the-diagram", "That runs off this diagram. Enter the part on each diagram separately.", "to");
  return {
    span,
    name: ends.map((point) => pointName(network, point)).join(" to "),
    places: ends.flatMap((point) => point.place ?? []),
    // A main that is not there all along would hide the site from trains that do run over it, so it takes in every main.
    main: mainsThroughout(network, span).find((there) => there === main),
  };
}

/** "Huntly to Mercer UM" */
export const siteText = ({ name, main }: Site): string => (main ? `${name} ${TRACK_LETTERS[main]}` : name);

/** Whether a way uses any of a site. One that only ends where a length of track begins does not; a spot always counts. */
export function fouls(way: Span, site: Span): boolean {
  const shared = overlap(way, site);
  return !!shared && (shared.from < shared.to || site.from === site.to || way.from === way.to);
}

/** Whether a site is in any of these areas. A thing with no site concerns every area. */
export const concerns = (areas: readonly Area[], site: Site | undefined): boolean =>
  !site || areas.some((area) => area.spans.some((span) => fouls(span, site.span)));

export const startOf = ({ span }: Site): Point => ({ line: span.line, metres: span.from });
