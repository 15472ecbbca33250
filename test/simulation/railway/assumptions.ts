import { MINUTE_MS } from "./railway.ts";
import { isSignalled, isTerminus, reversed } from "./track.ts";

// Where trains keep to what Plotline assumes of them. CONTRIBUTING.md lists every such assumption.

const TURN_ROUND_MS = 15 * MINUTE_MS;

/** When a metro service is booked to set out on a step, if it is. */
const metroTime = ({ kind, calls }, { from, to }) =>
  kind === "metro"
    ? calls.find(({ place }, index) => place === from.id && calls[index + 1]?.place === to.id)?.depart
    : undefined;

/** A metro service keeps to its times, and behind any unreported one that is booked ahead. Others run early. */
export function isEarly({ now, trains }, train, step): boolean {
  const booked = metroTime(train, step);
  const isAwaited = (other) =>
    metroTime(other, step) < booked &&
    other.heardAt < 0 &&
    !other.hasGone &&
    !other.passages.some((passage) => passage.step === step);
  return now < booked || trains.some(isAwaited);
}

/** Whether a booked train that has come to a station as booked is to leave it by another way. */
export function leavesItsRoute({ calls, passages }, { from, to }): boolean {
  const index = calls?.findIndex(({ place }) => place === from.id) ?? -1;
  const cameAsBooked = index > 0 && calls[index - 1].place === passages.at(-1)?.step.from.id;
  return cameAsBooked && calls[index + 1]?.place !== to.id;
}

/** The controller's part in a standing train's departure. */
export function departureOf({ now }, train, step) {
  const { calls, isRerouted, movedAt, passages } = train;
  const previous = passages.at(-1)?.step;
  const turnsUnbooked = !calls && previous === reversed(step);
  const hasStood = now - movedAt >= TURN_ROUND_MS;
  // Nothing on the record foretells it: an unbooked train starts, or any train turns back or leaves its route.
  const isUnforeseen = isSignalled(step) && (previous ? isRerouted || leavesItsRoute(train, step) : !calls);
  return {
    isUnforeseen,
    /** The controller sets the route for it, and does not do so while foul time is open. */
    isDispatched: isUnforeseen || (isSignalled(step) && !!previous && !isSignalled(previous)),
    /** It is recorded at once. */
    isNoted: isUnforeseen && !(turnsUnbooked && hasStood && isTerminus(step.from.id)),
    mustSayWay: isUnforeseen && !!previous && !(turnsUnbooked && (hasStood || step.mains > 1)),
  };
}
