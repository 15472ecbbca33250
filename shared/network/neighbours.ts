import { memoize, memoizeByText } from "#shared/base/memoize.ts";
import { areasOf, contains } from "./lookup.ts";
import type { Network } from "./network.ts";

function placesOn(network: Network, diagram: string): string[] {
  const spans = areasOf(network, diagram).flatMap((area) => area.spans);
  return network.lines.flatMap((line) =>
    line.places
      .filter(({ metres }) => spans.some((span) => contains(span, { line: line.id, metres })))
      .map(({ id }) => id),
  );
}

function findNeighbours(network: Network, diagram: string): string[] {
  const places = new Set(placesOn(network, diagram));
  const own = areasOf(network, diagram).flatMap((area) => area.spans);
  const meets = (other: string) =>
    placesOn(network, other).some((place) => places.has(place)) ||
    areasOf(network, other).some(({ spans }) =>
      spans.some((span) =>
        own.some(({ line, from, to }) => line === span.line && (from === span.to || to === span.from)),
      ),
    );
  return network.diagrams.map(({ id }) => id).filter((id) => id !== diagram && meets(id));
}

const neighboursIn = memoize((network: Network) => memoizeByText((diagram) => findNeighbours(network, diagram)));

/** The diagrams from which a train can run straight onto this one. */
export const neighboursOf = (network: Network, diagram: string): readonly string[] => neighboursIn(network)(diagram);
