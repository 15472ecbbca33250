import { z } from "zod";
import { slugText } from "../limits/text.ts";
import { locate, locationSchema, pointName } from "../network/location.ts";
import { overlap, spanBetween } from "../network/lookup.ts";
import type { Area, Network, Span } from "../network/network.ts";

/** Manual 2.2. Without one, a site takes in every main. */
export const MAINS = { "up-main": "UM", "down-main": "DM", "centre-main": "CM" } as const;
export type Main = keyof typeof MAINS;

/** A spot or a length of track, as a request gives it. */
export const siteSchema = z.object({
  line: slugText,
  from: locationSchema,
  to: locationSchema.optional(),
  main: z.enum(["up-main", "down-main", "centre-main"]).optional(),
});

export interface Site {
  span: Span;
  /** As it was named when it was inked: "Huntly to 580.20 km". */
  name: string;
  /** The ids of the places that limit it. */
  places: string[];
  main?: Main;
}

export function siteOf(network: Network, { line, from, to, main }: z.infer<typeof siteSchema>): Site {
  const start = locate(network, line, from, "from");
  const end = to ? locate(network, line, to, "to") : start;
  const ends = start.metres === end.metres ? [start] : [start, end];
  return {
    span: spanBetween(start.line, start.metres, end.metres),
    name: ends.map((point) => pointName(network, point)).join(" to "),
    places: ends.flatMap((point) => point.place ?? []),
    main,
  };
}

/** "Huntly to Mercer UM" */
export const siteText = ({ name, main }: Site): string => (main ? `${name} ${MAINS[main]}` : name);

/** Whether a way uses any of a site. One that only ends where a length of track begins does not; a spot always counts. */
export function fouls(way: Span, site: Span): boolean {
  const shared = overlap(way, site);
  return !!shared && (shared.from < shared.to || site.from === site.to || way.from === way.to);
}

/** What has no site concerns every area. */
export const concerns = (areas: readonly Area[], site: Site | undefined): boolean =>
  !site || areas.some((area) => area.spans.some((span) => fouls(span, site.span)));
