import { itemsInEffect } from "#shared/handover/walk.ts";
import { heldNow } from "#shared/model/presence/held.ts";
import { mayBeOn, presencesOn } from "#shared/model/presence/presence.ts";
import { alarms } from "#shared/subjects/authorities/alarms/alarms.ts";
import { areasAt, diagramOf, diagramsAt, isMain, pieceText, sameRoad, spotAt, touch } from "./track.ts";

// The five checks. Plotline is asked only what it would show a controller, and the truth is compared with that.

function fail(check: number, why: string): never {
  throw new Error(`Check ${check} fails: ${why}.`);
}

/** Whether one of Plotline's stretches takes in a spot. A length stops outside the stations at its ends. */
function takesIn({ line, from, to, track, place }, spot): boolean {
  if (spot.place && place === spot.place && line !== spot.line && isMain(track)) return isMain(spot.road);
  if (!sameRoad(track, spot.road)) return false;
  if (spot.place && from === to) return place === spot.place;
  return line === spot.line && (spot.place ? from < spot.from && spot.from < to : from <= spot.from && spot.from <= to);
}

/** Where a diagram says that a train or a gang may be. */
function presenceOf(mover, sheet) {
  if (mover.route)
    return presencesOn(sheet).flatMap((one) => (one.number === mover.name ? mayBeOn(one, sheet.now) : []));
  const own = Object.values(sheet.state.authorities).filter(({ addressee }) => addressee.name === mover.name);
  return own.flatMap((authority) => heldNow(authority, sheet));
}

/** Everyone who is on the running lines, but for a train that no record or timetable has heard of. */
const knowable = (railway) => [
  ...railway.running.filter(({ isKnown, calls }) => isKnown || calls),
  ...railway.gangsOnTrack,
];

/** 1. Each true position is within its presence, on every diagram that has that track. */
export function checkPresence(railway, sheets) {
  for (const mover of knowable(railway))
    for (const diagram of diagramsAt(mover.spot)) {
      railway.count("position checked");
      if (!presenceOf(mover, sheets[diagram]).some((stretch) => takesIn(stretch, mover.spot)))
        fail(1, `${mover.name} is on ${pieceText(mover.spot)}, outside its presence on ${diagram}`);
    }
}

/** 2. While everyone obeys, no two are on one piece of track. */
export function checkSeparation({ collisions, rogue }) {
  if (!rogue && collisions.length > 0) fail(2, collisions[0]);
}

export const alarmsOn = (sheet): string[] => alarms(sheet).flatMap(({ alarm, text }) => (alarm ? text : []));

const names = (text: string, name: string) => new RegExp(`\\b${name}\\b`).test(text);

/** 3. The entry that reports a disobedient move raises an alarm, for the controller of that section. */
export function checkAlarmRaised({ rogue: { train, step, disregarded } }, before, after) {
  const diagram = diagramOf(step);
  const old = alarmsOn(before[diagram]);
  if (!alarmsOn(after[diagram]).some((text) => names(text, train.name) && !old.includes(text)))
    fail(3, `${train.name} was reported to have disregarded its ${disregarded}, and ${diagram} has no new alarm`);
}

/** 4. An orderly day has no alarm, */
export function checkNoAlarm({ isOrderly }, sheets) {
  const [alarm] = isOrderly ? Object.values(sheets).flatMap(alarmsOn) : [];
  if (alarm) fail(4, `an orderly day has the alarm "${alarm}"`);
}

/** Refusals of a request that is safe as things stand: time would make it unsafe, or its form is wrong. */
const BY_THE_BOOK = ["safety-buffer", "nothing-to-wait-for"];

/** Whether a truthful request is for track that nobody else is on or has been given, from someone who holds none. */
export function isPlainlySafe(railway, grant): boolean {
  const { holder, sections } = grant;
  // A gang needs the whole of a station, and a Mis.50 may berth its train on either road where it crosses another.
  const stations = holder.route
    ? (grant.body.crossings ?? []).map(({ at }) => at.place)
    : sections.flatMap(({ place }) => place ?? []);
  const isInTheWay = ({ spot }) => touch([spot], sections) || stations.includes(spot.place);
  const isRival = (other) =>
    other.holder === holder ||
    touch(other.sections, sections) ||
    (grant.kind === "instruction" && other.ends.some((place) => grant.ends.includes(place)));
  return (
    !grant.isFalse &&
    !railway.running.some((train) => train !== holder && isInTheWay(train)) &&
    !railway.grants.some((other) => other !== grant && isRival(other))
  );
}

/** and no refusal of a request that is plainly safe. */
export function checkRefusal(railway, grant, { code, message }) {
  if (railway.isOrderly && !BY_THE_BOOK.includes(code) && isPlainlySafe(railway, grant))
    fail(4, `an orderly day has the false refusal "${message}"`);
}

/** The areas that someone is in, and those at the end of the section that a train is running through. */
function areasOf(railway, mover) {
  const [step] = mover.spot.place ? [] : (mover.route ?? []);
  const stopsOutside = step?.system === "track-warrant" && railway.grantsOf(mover).some(({ enter }) => !enter);
  const ahead = step && !stopsOutside ? areasAt(spotAt(step.line, step.to.metres, "main")) : [];
  return new Set([...areasAt(mover.spot), ...ahead]);
}

/** 5. A handover of any one area has an item for everyone who is on it or entering it. */
export function checkHandover(railway, sheets) {
  const itemsOf = new Map();
  for (const mover of knowable(railway))
    for (const area of areasOf(railway, mover)) {
      if (!itemsOf.has(area)) itemsOf.set(area, itemsInEffect(sheets[area.diagram], [area.id]));
      const isAbout = ({ id, kind, title, lines }) =>
        railway.grantsOf(mover).some((grant) => grant.id === id) ||
        (kind === "Train" && title === mover.name) ||
        (kind === "Trains" && names(lines.join(" "), mover.name));
      if (!itemsOf.get(area).some(isAbout))
        fail(5, `${mover.name} is on ${pieceText(mover.spot)}, and is no item in a handover of ${area.name}`);
    }
}
