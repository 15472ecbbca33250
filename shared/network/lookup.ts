import { invalid } from "#shared/base/refusal.ts";
import { didYouMean } from "./names.ts";
import type { Area, Desk, Diagram, Line, Network, Point, Span } from "./network.ts";

function byId<T extends { id: string }>(things: readonly T[], id: string, kind: string, where = ""): T {
  const found = things.find((thing) => thing.id === id);
  if (found) return found;
  const ids = things.map((thing) => thing.id);
  throw invalid(`unknown-${kind}`, `There is no ${kind} "${id}"${where}.${didYouMean(id, ids)}`, kind);
}

export const lineOf = (network: Network, id: string): Line => byId(network.lines, id, "line");
export const deskOf = (network: Network, id: string): Desk => byId(network.desks, id, "desk");
export const diagramOf = (network: Network, id: string): Diagram => byId(network.diagrams, id, "diagram");
export const centreOf = (network: Network, desk: string) =>
  byId(network.centres, deskOf(network, desk).centre, "centre");

export const areasOf = (network: Network, diagram: string): Area[] =>
  network.areas.filter((area) => area.diagram === diagram);

export const areaOf = (network: Network, diagram: string, id: string): Area =>
  byId(areasOf(network, diagram), id, "area", " on this diagram");

export const spanBetween = (line: string, a: number, b: number): Span => ({
  line,
  from: Math.min(a, b),
  to: Math.max(a, b),
});

export const contains = (span: Span, point: Point): boolean =>
  span.line === point.line && span.from <= point.metres && point.metres <= span.to;

/** The track that two spans have in common: a point if they only meet end to end. */
export function overlap(a: Span, b: Span): Span | undefined {
  const from = Math.max(a.from, b.from);
  const to = Math.min(a.to, b.to);
  return a.line === b.line && from <= to ? { line: a.line, from, to } : undefined;
}

/** A point on a boundary is in the areas on both sides. */
export const areasAt = (areas: readonly Area[], point: Point): Area[] =>
  areas.filter((area) => area.spans.some((span) => contains(span, point)));

/** The areas whose track a span uses. One that ends at a boundary does not enter the area beyond. */
export const areasAlong = (areas: readonly Area[], span: Span): Area[] =>
  areas.filter((area) =>
    area.spans.some((own) => {
      const shared = overlap(own, span);
      return shared && (shared.from < shared.to || span.from === span.to);
    }),
  );

/** A thing's name, or its id if a later edition of the network lacks it. */
export const nameIn = (things: readonly { id: string; name: string }[], id: string) =>
  things.find((thing) => thing.id === id)?.name ?? id;

export const areaNames = (network: Network, ids: readonly string[]): string =>
  ids.map((id) => nameIn(network.areas, id)).join(", ");

export const spotSpan = ({ line, metres }: Point): Span => ({ line, from: metres, to: metres });
