import { sampleNetwork } from "#networks/sample/index.ts";

// The simulation's own geometry. It reads the network's data, and none of the product's code.

/** One road at a place, or a length of one road between two places. Both ends of a length are part of it. */
export interface Piece {
  line: string;
  from: number;
  to: number;
  road: string;
  place?: string;
}

/** How close to a station a train comes without being in it. Meterages are given to this precision too. */
export const NEAR_METRES = 10;

const LINES = Object.fromEntries(sampleNetwork.lines.map((line) => [line.id, line]));
const partAt = (parts, metres) => parts.find(({ from, to }) => from <= metres && metres <= to);

/** Each section of the network, once in each direction. A switch-locked siding does not end a section. */
export const STEPS = sampleNetwork.lines.flatMap(({ id: line, places, tracks, systems, up }) => {
  const stations = places.filter(({ switchLock }) => !switchLock);
  return stations.slice(1).flatMap((high, index) => {
    const low = stations[index];
    const middle = (low.metres + high.metres) / 2;
    const { mains } = partAt(tracks, middle);
    const { system } = partAt(systems, middle);
    const section = { line, low: low.metres, high: high.metres, mains, system };
    return [
      { ...section, from: low, to: high, heading: 1, direction: up === "rising" ? "up" : "down" },
      { ...section, from: high, to: low, heading: -1, direction: up === "rising" ? "down" : "up" },
    ];
  });
});

const LEAVING = new Map(STEPS.map(({ from }) => [from.id, STEPS.filter((step) => step.from.id === from.id)]));

export const stepsLeaving = (place: string) => LEAVING.get(place);
export const reversed = (step) => stepsLeaving(step.to.id).find(({ to }) => to.id === step.from.id);
export const isSignalled = (step) => step.system === "automatic";
export const hasLoop = (place: string) => stepsLeaving(place).some(({ from }) => from.loop);
export const isTerminus = (place: string) => stepsLeaving(place).length === 1;
export const hasYard = (place: string) => isTerminus(place) || stepsLeaving(place).some(({ from }) => from.yard);
export const isMain = (road: string) => road.endsWith("main");
export const usualMain = (step) => (step.mains === 1 ? "main" : `${step.direction}-main`);
export const placesOf = (line: string) => LINES[line].places;

export const stationAt = (line: string, metres: number): string | undefined =>
  placesOf(line).find((place) => place.metres === metres && !place.switchLock)?.id;

/** The station among whose points and signals a meterage lies, as a spot. */
export function stationAround(line: string, metres: number, road: string): Piece[] {
  const { places, markers = [] } = LINES[line];
  const isAround = (place) =>
    markers.some((one) => one.place === place.id && !one.home && metres > one.metres !== metres > place.metres);
  return places.filter(isAround).map((place) => spotAt(line, place.metres, road));
}

/** A point, as a request gives it. */
export function locationOf(line: string, metres: number) {
  const place = placesOf(line).find((one) => one.metres === metres);
  return place ? { place: place.id } : { km: metres / 1000 };
}

/** The main by which a train comes into the station at the end of a step. */
export function mainAtEnd(step, cameOn: string): string {
  if (cameOn !== "main") return cameOn;
  const isDouble = stepsLeaving(step.to.id).some(({ line, mains }) => line === step.line && mains > 1);
  return isDouble ? `${step.direction}-main` : "main";
}

/** How far a train gets along a step in some minutes, if it keeps to the lowest line speed on the way. */
export function metresIn(minutes: number, step, from: number, kind: string): number {
  const speedOf = ({ freightKmh, passengerKmh }) => (kind === "freight" ? freightKmh : passengerKmh);
  const { speeds } = LINES[step.line];
  const furthest = from + step.heading * minutes * 2000;
  const onTheWay = speeds.filter(
    (part) => part.from <= Math.max(from, furthest) && Math.min(from, furthest) <= part.to,
  );
  const metres = (Math.min(...onTheWay.map(speedOf)) * 1000 * minutes) / 60;
  return metres - (metres % NEAR_METRES);
}

export const spotAt = (line: string, metres: number, road: string): Piece => ({
  ...{ line, from: metres, to: metres, road },
  place: stationAt(line, metres),
});

export const sectionOf = ({ line, low, high, mains }, road: string): Piece => ({
  ...{ line, from: low + 1, to: high - 1 },
  road: mains === 1 ? "main" : road,
});

/** The steps that a length of line uses, in the order of a movement from one end to the other. */
export function stepsOver(line: string, from: number, to: number) {
  const heading = to < from ? -1 : 1;
  return STEPS.filter(
    (step) =>
      step.line === line && step.heading === heading && step.low < Math.max(from, to) && Math.min(from, to) < step.high,
  ).sort((a, b) => (a.low - b.low) * heading);
}

/** Every section that a length of line uses, whole, and the main through each station between them. */
export const sectionsOver = (line: string, from: number, to: number, road: string): Piece[] =>
  stepsOver(line, from, to).flatMap((step, index) => [
    ...(index > 0 ? [spotAt(line, step.from.metres, road)] : []),
    sectionOf(step, road),
  ]);

/** The same, no further than the length itself goes. */
export const trackOver = (line: string, from: number, to: number, road: string): Piece[] =>
  sectionsOver(line, from, to, road).map((piece) => ({
    ...piece,
    from: Math.max(piece.from, Math.min(from, to) + 1),
    to: Math.min(piece.to, Math.max(from, to) - 1),
  }));

/** A plain "main" is every main. */
export const sameRoad = (a: string, b: string) => a === b || (isMain(a) && isMain(b) && [a, b].includes("main"));

function touches(a: Piece, b: Piece): boolean {
  if (a.place !== b.place) return false;
  if (a.place) return sameRoad(a.road, b.road) || (a.line !== b.line && isMain(a.road) && isMain(b.road));
  return a.line === b.line && a.from <= b.to && b.from <= a.to && sameRoad(a.road, b.road);
}

export const touch = (these: Piece[], those: Piece[]) => these.some((a) => those.some((b) => touches(a, b)));

/** The areas that a spot is in. A station is in those of all its lines, on both sides of a boundary. */
export function areasAt({ line, from, place }: Piece) {
  const points = place ? stepsLeaving(place).map((step) => [step.line, step.from.metres]) : [[line, from]];
  return sampleNetwork.areas.filter(({ spans }) =>
    spans.some((span) => points.some(([id, metres]) => span.line === id && span.from <= metres && metres <= span.to)),
  );
}

export const diagramsAt = (spot: Piece): string[] => [...new Set(areasAt(spot).map(({ diagram }) => diagram))];
export const diagramOf = (step): string => diagramsAt(sectionOf(step, "main"))[0];

/** The shortest way between two places by some steps. */
export function routeBetween(steps, from: string, to: string) {
  const routes = new Map([[from, []]]);
  for (const [place, route] of routes)
    for (const step of steps)
      if (step.from.id === place && !routes.has(step.to.id)) routes.set(step.to.id, [...route, step]);
  return routes.get(to);
}

export const pieceText = ({ line, from, road, place }: Piece) =>
  `the ${road} at ${place ?? `${from / 1000} km ${line}`}`;
