/** A station with a position, and the stations next to it along the track. */
export interface Halt {
  name: string;
  latitude: number;
  longitude: number;
  neighbours: Halt[];
}

const METRES_A_DEGREE = 111_195;
/** A hop is an express skipping stations, not a track of its own, if the way by those is less than this much longer. */
const DETOUR = 1.8;
const TURNING_BACK = -0.5;

/** East and north, in metres. Over the distance between two stations the earth is as good as flat. */
function offset(from: Halt, to: Halt): [number, number] {
  const east = ((to.longitude - from.longitude + 540) % 360) - 180;
  const narrowing = Math.cos(((from.latitude + to.latitude) / 2) * (Math.PI / 180));
  return [east * narrowing * METRES_A_DEGREE, (to.latitude - from.latitude) * METRES_A_DEGREE];
}

export const metresApart = (a: Halt, b: Halt): number => Math.hypot(...offset(a, b));

function joinedWithin(from: Halt, to: Halt, most: number): boolean {
  const best = new Map([[from, 0]]);
  const open = [from];
  for (const halt of open)
    for (const next of halt.neighbours) {
      const metres = (best.get(halt) ?? 0) + metresApart(halt, next);
      if (metres + metresApart(next, to) > most || metres >= (best.get(next) ?? Infinity)) continue;
      if (next === to) return true;
      best.set(next, metres);
      open.push(next);
    }
  return false;
}

/** Lays track for the hops that trains make from call to call, shortest first, unless there already is a way. */
export function layTrack(hops: [Halt, Halt][]): void {
  for (const [a, b] of hops.toSorted((one, other) => metresApart(...one) - metresApart(...other)))
    if (!joinedWithin(a, b, DETOUR * metresApart(a, b) + 1)) {
      a.neighbours.push(b);
      b.neighbours.push(a);
    }
}

/** 1 for straight on, -1 for straight back. */
function straightness(before: Halt, at: Halt, after: Halt): number {
  const [x1, y1] = offset(before, at);
  const [x2, y2] = offset(at, after);
  return (x1 * x2 + y1 * y2) / (Math.hypot(x1, y1) * Math.hypot(x2, y2) || 1);
}

/** How many stations can be reached from `start` without using any that are `behind`. */
function stationsBeyond(start: Halt, behind: Halt[]): number {
  const reached = new Set([...behind, start]);
  const open = [start];
  for (const halt of open)
    for (const next of halt.neighbours.filter((each) => !reached.has(each))) {
      reached.add(next);
      open.push(next);
    }
  return open.length;
}

/** At a fork a line takes the way with more stations, unless that means turning back. It passes no station twice. */
function onwardFrom(at: Halt, line: Halt[]): Halt | undefined {
  const ways = at.neighbours.filter((halt) => !line.includes(halt));
  if (ways.length < 2) return ways[0];
  const ahead = ways.filter((halt) => straightness(line.at(-2) ?? at, at, halt) > TURNING_BACK);
  return ahead.sort((a, b) => stationsBeyond(b, line) - stationsBeyond(a, line))[0];
}

/** Follows the track onwards from a station, and removes it from the map. */
function takeLine(start: Halt): Halt[] {
  const line = [start];
  for (const at of line) {
    const next = onwardFrom(at, line);
    if (!next) break;
    at.neighbours.splice(at.neighbours.indexOf(next), 1);
    next.neighbours.splice(next.neighbours.indexOf(at), 1);
    line.push(next);
  }
  return line;
}

/** Divides the track into lines. Each starts at an end of what is left, the earliest in `halts` first. */
export function linesOfTrackMap(halts: Halt[]): Halt[][] {
  const lines: Halt[][] = [];
  for (;;) {
    const start =
      halts.find(({ neighbours }) => neighbours.length % 2 === 1) ??
      halts.find(({ neighbours }) => neighbours.length > 0);
    if (!start) return lines;
    lines.push(takeLine(start));
  }
}
