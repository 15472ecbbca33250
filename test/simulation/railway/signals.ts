import { isSignalled, sectionOf, spotAt, stepsLeaving, touch, usualMain } from "./track.ts";

// What holds a train back: signals where there are any, and otherwise only what its crew has been told.

const isInEffect = (grant) => grant.isIssued && !grant.isFulfilled;

/** The authority of a kind under which a train may move on from a meterage, along a step. */
export const grantFor = (railway, train, step, metres: number, kinds = ["warrant", "instruction"]) =>
  railway
    .grantsOf(train)
    .find(
      (grant) =>
        isInEffect(grant) &&
        kinds.includes(grant.kind) &&
        grant.line === step.line &&
        grant.heading === step.heading &&
        (metres - grant.from) * step.heading >= 0 &&
        (grant.to - metres) * step.heading > 0,
    );

/** The authority whose blocking keeps a train off a piece of track. A train that a hi-rail follows is let out. */
function blockingOf(railway, train, step, piece) {
  const letsOut = ({ holder, follows, line, heading }) =>
    holder === train || (follows.has(train) && (step.line !== line || step.heading === heading));
  return railway.grants.find((grant) => grant.isBlocked && !letsOut(grant) && touch(grant.sections, [piece]));
}

const trainsOn = (railway, train, piece) =>
  railway.running.filter((other) => other !== train && touch([other.spot], [piece]));

export const isAhead = (other, { line, from, heading }) =>
  other.spot.line === line && (other.spot.from - from.metres) * heading > 0;

/** Whether a crew has seen the train that it was told to wait for come in. */
const hasMet = (other, step, since: number) =>
  (other.spot.place === step.from.id && (other.isKnown || other.spot.road !== "siding")) ||
  (!isAhead(other, step) && other.passages.some((one) => one.step.to.id === step.from.id && one.leftAt >= since));

function heldByForm(railway, train, step) {
  const grant = grantFor(railway, train, step, step.from.metres);
  if (!grant) return isSignalled(step) ? undefined : "limit";
  const wait = grant.waits.find(
    ({ place, train: other }) => place === step.from.id && !hasMet(other, step, grant.preparedAt),
  );
  // A crossing that the form leaves out is made by the station's signals.
  return wait && (isAhead(wait.train, step) && !wait.offForm ? "wait" : "signal");
}

function heldBySignals(railway, train, step, road: string) {
  if (step.system === "track-warrant") return undefined;
  const section = sectionOf(step, road);
  const inside = trainsOn(railway, train, section);
  const ahead = inside.filter(({ route }) => route[0] === step);
  // An SWA passes the signal at Stop. Only an intermediate signal, behind a train that has called from there, is left.
  if (grantFor(railway, train, step, step.from.metres, ["swa"])?.from === step.from.metres)
    return ahead.some(({ passages }) => passages.at(-1).hasStopped) ? "signal" : undefined;
  const blocking = blockingOf(railway, train, step, section);
  if (blocking) return blocking.isIssued && !blocking.isFulfilled ? "blocking" : "signal";
  if (blockingOf(railway, train, step, spotAt(step.line, step.from.metres, road))) return "signal";
  // The Midland Line's signals space the trains that follow. Those that oppose have only their instructions.
  return (isSignalled(step) ? inside : ahead).length > 0 ? "signal" : undefined;
}

/** Why a train may not go into a section, if it may not. */
export const hindrance = (railway, train, step, road: string) =>
  heldByForm(railway, train, step) ?? heldBySignals(railway, train, step, road);

export function mainFor(railway, train, step): string {
  const swa = grantFor(railway, train, step, step.from.metres, ["swa"]);
  if (swa && step.mains > 1) return swa.road;
  return step.mains === 3 && railway.chance(0.3) ? "centre-main" : usualMain(step);
}

/** Whether a train may take a road at the end of a step. A station in warrant territory has nothing to stop it. */
export function isRoadSet(railway, train, step, road: string): boolean {
  const place = step.to.id;
  if (stepsLeaving(place).every(({ system }) => system === "track-warrant")) return true;
  const spot = spotAt(step.line, step.to.metres, road);
  const isWarranted = (grant) => grant.kind === "warrant" && grant.holder !== train && grant.ends.includes(place);
  if (isSignalled(step) && railway.grants.some(isWarranted)) return false;
  return trainsOn(railway, train, spot).length === 0 && !blockingOf(railway, train, step, spot);
}
