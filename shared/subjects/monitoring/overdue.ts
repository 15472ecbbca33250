import { clockTime } from "#shared/base/time/days.ts";
import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { minutesText } from "#shared/base/words.ts";
import type { TrainTime } from "#shared/model/train.ts";
import { pointName } from "#shared/network/location.ts";
import { areasOf, contains, spotSpan } from "#shared/network/lookup.ts";
import type { Network, Point, Span } from "#shared/network/network.ts";
import { isMoving, type Movement, movementsOf, type Outlook, UNREPORTED_FOR_MS } from "#shared/planning/movements.ts";
import { carriesPassengers } from "#shared/planning/projection.ts";
import { type AttentionItem, settlement } from "#shared/subjects/contract/attention.ts";
import { callsTo, contactMade, emergencyFor, isInEmergency, recordCall } from "./calls.ts";

/** Manual 2.8 */
const OVERDUE_MS = 15 * MINUTE_MS;
/** Manual 2.1 */
const STALE_MS = 15 * MINUTE_MS;

const isOn = (spans: Span[], point: Point | undefined) => !!point && spans.some((span) => contains(span, point));

/** What the train should report next: leaving where it stands, its next timetabled call, or leaving the diagram. */
function nextEvent(movement: Movement, last: TrainTime, spans: Span[]) {
  const { points } = movement;
  const [first] = points;
  if (!isMoving(movement) && first?.place === last.place && first)
    return { point: first, time: first.depart, words: "to leave" };
  const point = points.find((point, index) => point.timetabled || !isOn(spans, points[index + 1]));
  return point && { point, time: point.arrive, words: "at" };
}

const isAutomatic = (network: Network, { line, metres }: Point) =>
  network.lines
    .find(({ id }) => id === line)
    ?.systems.some(({ from, to, system }) => system === "automatic" && from <= metres && metres <= to);

/** Manual 2.8: a call that is answered stands in for the event, so a train that stays silent falls overdue again. */
function runningItem(outlook: Outlook, movement: Movement, last: TrainTime, spans: Span[]): AttentionItem | undefined {
  const { state, network, now } = outlook;
  const { id, number } = movement;
  const calls = callsTo(state, id).filter((call) => call.entry > last.entry && call.reason !== "speed");
  const answered = calls.findLast((call) => call.answered);
  const heard: Instant = answered?.expected ?? answered?.at ?? last.time;
  const event = nextEvent(movement, last, spans);
  const own = { about: id, spans: [last, ...(event ? [event.point] : [])].map(spotSpan) };

  if (event && now > Math.max(event.time, heard) + OVERDUE_MS) {
    const text = `${number} is ${minutesText(event.time, now)} overdue ${event.words} ${pointName(network, event.point)}`;
    const item = { ...own, id: `overdue/${id}`, text, due: event.time + OVERDUE_MS };
    if (calls.at(-1)?.answered === false) {
      const settle = emergencyFor(movement, "Overdue and not answering");
      const action = "No answer: start emergency procedures to find it";
      return { ...item, priority: 1, alarm: true, action, settle, otherwise: contactMade(id, "overdue") };
    }
    return {
      ...item,
      priority: 2,
      action: "Call the Operator",
      settle: contactMade(id, "overdue"),
      otherwise: settlement("No answer", recordCall, { train: id, reason: "overdue", answered: false }),
      like: { key: "overdue", name: number, shown: 3 },
    };
  }

  const hasPassedSomewhere = (movement.points[0]?.arrive ?? 0) <= now;
  if (!isMoving(movement) || now <= heard + STALE_MS || !hasPassedSomewhere || !isAutomatic(network, last)) return;
  return {
    ...own,
    id: `stale/${id}`,
    priority: carriesPassengers(movement) ? 3 : 4,
    text: `${number} has had no time since ${pointName(network, last)}, ${minutesText(last.time, now)} ago`,
    action: "Bring its line up to date",
    due: heard + STALE_MS,
    like: { key: "stale", name: number },
  };
}

/** Metro services are left out: their times are inked only when they are late or out of order (manual 2.4). */
function unreportedItem(outlook: Outlook, movement: Movement, spans: Span[]): AttentionItem | undefined {
  const { state, network, now } = outlook;
  const { id, number, kind, points } = movement;
  const first = kind === "metro" ? undefined : points.find((point) => isOn(spans, point));
  if (!first || now <= first.depart + OVERDUE_MS || now > first.depart + UNREPORTED_FOR_MS) return;
  if (callsTo(state, id).some((call) => call.answered)) return;
  return {
    id: `unreported/${id}`,
    priority: carriesPassengers(movement) ? 3 : 4,
    text: `${number} was due at ${pointName(network, first)} at ${clockTime(first.depart, network.timeZone)} and has not been reported`,
    action: "Find out whether it is running",
    about: id,
    spans: [spotSpan(first)],
    due: first.depart + OVERDUE_MS,
    settle: contactMade(id, "overdue"),
    like: { key: "unreported", name: number },
  };
}

export function overdueItems(outlook: Outlook): AttentionItem[] {
  const spans = areasOf(outlook.network, outlook.diagram).flatMap((area) => area.spans);
  return movementsOf(outlook).flatMap((movement) => {
    const { last } = movement;
    const item = last ? runningItem(outlook, movement, last, spans) : unreportedItem(outlook, movement, spans);
    return item && !isInEmergency(outlook.state, movement) ? item : [];
  });
}
