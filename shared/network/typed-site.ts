import { pointName } from "./location.ts";
import { areasOf, lineOf } from "./lookup.ts";
import type { Line, Network } from "./network.ts";
import type { Site } from "./site.ts";

/** The lines that a diagram has track of. */
export function linesOf(network: Network, diagram: string): Line[] {
  const ids = areasOf(network, diagram).flatMap((area) => area.spans.map((span) => span.line));
  return [...new Set(ids)].map((id) => lineOf(network, id));
}

/** The ends of a site as a person would type them. */
export function typedSite(network: Network, { span, places, main }: Pick<Site, "span" | "places" | "main">) {
  const own = lineOf(network, span.line).places.filter(({ id }) => places.includes(id));
  const end = (metres: number) =>
    pointName(network, { line: span.line, metres, place: own.find((place) => place.metres === metres)?.id });
  return {
    line: span.line,
    from: end(span.from),
    to: span.to === span.from ? "" : end(span.to),
    main: main ?? ("" as const),
  };
}
