import { MINUTE_MS } from "./railway.ts";
import { diagramOf, hasYard, locationOf, pieceText, placesOf, stepsLeaving } from "./track.ts";

/** The next place along a step, which may be a siding. */
export function nextPlace({ line, from, heading }): string {
  const places = placesOf(line);
  return places[places.indexOf(from) + heading].id;
}

/** A station is reported on any of its lines, and to the controller on either side of a boundary. */
export function addressOf(railway, train, spot, line?: string) {
  const isOurs = (step) => railway.ground.steps.includes(step) && step.line === (line ?? step.line);
  const ways = spot.place && stepsLeaving(spot.place).filter(isOurs);
  const step = ways ? railway.pick(ways) : train.route[0];
  const at = spot.place ? { place: spot.place } : locationOf(spot.line, spot.from);
  return { diagram: diagramOf(step), body: { train: train.name, line: step.line, at } };
}

/** What is said of a move: all of it, or as little as it may be. */
function wordsFor(railway, train, move, isFull: boolean) {
  const { event, spot, step, road, ends, mustSayWay } = move;
  const { diagram, body } = addressOf(railway, train, spot, isFull ? (step ?? spot).line : undefined);
  const says = (share) => isFull || railway.chance(share);
  // At a yard, a run that ends with no road given is taken to have ended in the yard.
  const isAtYard = spot.place && hasYard(spot.place);
  const mustSayRoad = move.isRemoval || (ends && isAtYard && road !== "siding");
  // Another line's mains have other names.
  const isOnItsLine = body.line === (step ?? spot).line || !road.includes("-");
  const saysRoad = mustSayRoad || (says(0.3) && isOnItsLine);
  const track = isOnItsLine ? road : "main";
  const way = step && (spot.place ? { towards: nextPlace(step) } : { direction: step.direction });
  const time = new Date(railway.now).toISOString();
  const details = { ...(saysRoad && { track }), ...((mustSayWay || says(0.2)) && way) };
  return { diagram, body: { ...body, event, time, ...details, ends } };
}

/** Sends word of a move on its way: at once, late or never, and by a feed too if the train has one. */
export function report(railway, train, move) {
  const { now, rogue, isOrderly, reports } = railway;
  const { event, spot, isNoted } = move;
  railway.note(`${train.name} ${event}: ${pieceText({ ...spot, road: move.road })}`);
  train.movedAt = now;
  const word = (due, isFull, more?) => ({ train, time: now, due, ...wordsFor(railway, train, move, isFull), ...more });
  // Whoever notes that a train has turned back notes when it came in, too.
  if (isNoted && train.arrival && !train.arrival.isEntered) {
    train.arrival.due = now;
    if (!reports.includes(train.arrival)) reports.push(train.arrival);
  }
  if (rogue) {
    if (event === "arrived" || rogue.isSeenLeaving) rogue.report ??= word(now, event !== "arrived");
    return;
  }
  if (train.hasFeed && spot.place && !move.isRemoval) {
    const fed = word(railway.inMinutes(0, 2), false, { by: "feed" });
    reports.push({ ...fed, body: { ...fed.body, ends: undefined } });
  }
  const lateMs = isNoted || isOrderly ? 0 : railway.pick([0, 0, 1, 3, 8, 20]) * MINUTE_MS;
  const said = word(now + lateMs, isOrderly);
  train.arrival = event === "arrived" ? said : undefined;
  if (isNoted || railway.chance(railway.diligence)) reports.push(said);
}

export async function enterReport(railway, office, word) {
  const { train, diagram, body, time, by } = word;
  const answer = await office.send(diagram, "report-train", body, by);
  if (answer.refusal) throw new Error(`A true report was refused: ${answer.refusal.message}`);
  railway.count(by ? "report by a feed" : time < train.heardAt ? "report out of order" : "report");
  word.isEntered = true;
  train.isKnown = true;
  if (!by) train.heardAt = Math.max(train.heardAt, time);
}

export async function enterReportsDue(railway, office) {
  const due = railway.reports.filter(({ due }) => due <= railway.now);
  railway.reports = railway.reports.filter((word) => !due.includes(word));
  for (const word of due) await enterReport(railway, office, word);
}
