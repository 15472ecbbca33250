import type { Line, Network, Place } from "./network.ts";

/** Changing line counts as this much further, so a train keeps to one of two lines that run side by side. */
const LINE_CHANGE_METRES = 1500;

/** A place on one of its lines. */
export interface Waypoint {
  line: Line;
  place: Place;
}

/** A waypoint of a route. `call` is the index of the call made there. A junction appears once on each line used. */
export interface RouteStep extends Waypoint {
  call?: number;
}

interface Node extends Waypoint {
  links: { to: Node; metres: number }[];
}

/** How a node was reached. */
interface Trail {
  node: Node;
  metres: number;
  call?: number;
  before?: Trail;
}

/** Finds trains' routes over a network. It caches them, as a timetable has few stopping patterns. */
export class Router {
  private readonly nodesAt = new Map<string, Node[]>();
  private readonly routes = new Map<string, RouteStep[] | undefined>();

  constructor(network: Network) {
    for (const line of network.lines) {
      let previous: Node | undefined;
      for (const place of line.places) {
        const node: Node = { line, place, links: [] };
        const onOtherLines = this.nodesAt.get(place.id) ?? [];
        for (const other of onOtherLines) link(node, other, LINE_CHANGE_METRES);
        if (previous) link(previous, node, place.metres - previous.place.metres);
        this.nodesAt.set(place.id, [...onOtherLines, node]);
        previous = node;
      }
    }
  }

  /** The shortest way that calls at these places in turn, if the network has them all and joins them. */
  through(places: readonly string[]): readonly RouteStep[] | undefined {
    const key = places.join(" ");
    if (!this.routes.has(key)) this.routes.set(key, this.search(places));
    return this.routes.get(key);
  }

  private search([origin = "", ...onward]: readonly string[]): RouteStep[] | undefined {
    let trails: Trail[] = (this.nodesAt.get(origin) ?? []).map((node) => ({ node, metres: 0, call: 0 }));
    for (const [index, place] of onward.entries())
      trails = extend(trails, this.nodesAt.get(place) ?? []).map((trail) => ({ ...trail, call: index + 1 }));
    const steps: RouteStep[] = [];
    for (let trail = trails[0]; trail; trail = trail.before)
      steps.push({ line: trail.node.line, place: trail.node.place, call: trail.call });
    return steps.length > 0 ? steps.reverse() : undefined;
  }
}

function link(a: Node, b: Node, metres: number): void {
  a.links.push({ to: b, metres });
  b.links.push({ to: a, metres });
}

/** Dijkstra's search from the trails so far. It keeps the best to each of a junction's lines, shortest first. */
function extend(trails: Trail[], goals: Node[]): Trail[] {
  const open = [...trails];
  const settled = new Set<Node>();
  const reached: Trail[] = [];
  while (reached.length < goals.length) {
    const trail = open.sort((a, b) => b.metres - a.metres).pop();
    if (!trail) break;
    if (settled.has(trail.node)) continue;
    settled.add(trail.node);
    if (goals.includes(trail.node)) reached.push(trail);
    for (const { to, metres } of trail.node.links)
      if (!settled.has(to)) open.push({ node: to, metres: trail.metres + metres, before: trail });
  }
  return reached;
}

/** Metres run from the start of a route to each of its steps. */
export function distancesAlong(route: readonly Waypoint[]): number[] {
  let metres = 0;
  return route.map(({ line, place }, index) => {
    const before = route[index - 1];
    if (before?.line === line) metres += Math.abs(place.metres - before.place.metres);
    return metres;
  });
}
