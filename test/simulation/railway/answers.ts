import { addressOf, nextPlace } from "./reports.ts";
import { isMain, placesOf, reversed, sameRoad, sectionOf, spotAt, touch } from "./track.ts";

// What a crew says when the controller calls. It is always true.

/** The sections that a train has entered since it last turned back. */
function presentLeg({ passages }) {
  const turned = passages.findLastIndex(({ step }, index) => passages[index - 1]?.step === reversed(step));
  return passages.slice(Math.max(0, turned));
}

const metresOf = ({ line, at }) => (at.place ? placesOf(line).find(({ id }) => id === at.place).metres : at.km * 1000);

/** The passage by which a train went on from a point, if it has. */
function passageFrom(train, body) {
  const metres = Math.round(metresOf(body));
  return presentLeg(train).findLast(({ step, leftAt }) => {
    if (step.from.id === body.at.place) return true;
    const reached = leftAt === Infinity ? train.spot.from : step.to.metres;
    const isInside = step.line === body.line && step.low < metres && metres < step.high;
    return isInside && (reached - metres) * step.heading > 0;
  });
}

/** Whether a train came to a point from the side on which some place or meterage lies. */
function hasComeFrom({ passages }, passage, name: string, body): boolean {
  const { step } = passage.step.from.id === body.at.place ? (passages[passages.indexOf(passage) - 1] ?? {}) : passage;
  if (!step || step === reversed(passage.step)) return false;
  const metres = placesOf(step.line).find((place) => place.name === name)?.metres ?? Number.parseFloat(name) * 1000;
  return step.low <= metres && metres <= step.high && metres !== step.to.metres;
}

const isRoad = (said, road) => !said || (isMain(said) ? sameRoad(said, road) : said === road);

/** Whether the answer to a refusal's question is yes. */
export function isSo(train, { text, command, body }): boolean {
  if (command === "remove-train") return !!train.hasGone;
  const { spot } = train;
  if (body.event === "arrived") {
    const isThere = spot.place
      ? spot.place === body.at.place
      : train.isStopped && spot.line === body.line && spot.from === Math.round(metresOf(body));
    return isThere && !body.locked && isRoad(body.track, spot.road) && (spot.road !== "siding" || !!body.track);
  }
  const passage = passageFrom(train, body);
  const [, cameFrom] = /coming from (.+)\?/.exec(text) ?? [];
  if (passage && cameFrom && !hasComeFrom(train, passage, cameFrom, body)) return false;
  return !!passage && isRoad(body.track, passage.road) && (!body.towards || body.towards === nextPlace(passage.step));
}

/** Where a crew says that it is, when the answer is no. Undefined if it is under way between stations. */
export function whereabouts(railway, train) {
  if (!train.spot.place && !train.isStopped) return undefined;
  const { diagram, body } = addressOf(railway, train, train.spot);
  const { road, line } = train.spot;
  return { diagram, body: { ...body, event: "arrived", track: isMain(road) && line !== body.line ? "main" : road } };
}

/** Whether a train is short of some track: not on it, and not through it since it was last heard of. */
export function isShortOf(train, pieces): boolean {
  const unheard = train.passages.filter(({ leftAt }) => leftAt > train.heardAt);
  const used = unheard.flatMap(({ step, road, leftAt }) => [
    sectionOf(step, road),
    ...(leftAt < Infinity ? [spotAt(step.line, step.to.metres, road)] : []),
  ]);
  return !touch([train.spot, ...used], pieces);
}
