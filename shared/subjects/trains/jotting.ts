import { attempt, invalid, Refusal } from "#shared/base/refusal.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import { readTypedTime } from "#shared/base/time/typed-time.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Situation } from "#shared/model/command.ts";
import { areasHeldBy } from "#shared/model/duty.ts";
import { findTrain } from "#shared/model/find-train.ts";
import { lastTime, scheduledRun, TRAIN_EVENTS, type TrainEvent, type TrainTime } from "#shared/model/train.ts";
import { placeOf } from "#shared/network/geography.ts";
import { kmText, type Location } from "#shared/network/location.ts";
import { areasAt, areasOf } from "#shared/network/lookup.ts";
import { plainName } from "#shared/network/names.ts";
import type { Network, Place, Point } from "#shared/network/network.ts";
import { placedPoint, stepsFrom } from "#shared/network/steps.ts";
import { typedKm, typedPlace } from "#shared/network/typed-location.ts";
import { project } from "#shared/planning/projection.ts";
import { takeApart } from "./jotted-words.ts";

/** A `report-train` request, and the diagram to send it to. */
export interface Jotted {
  diagram: string;
  body: { train: string; line: string; at: Location; event: TrainEvent; time: string; ends?: true } & Pick<
    TrainTime,
    "track" | "direction" | "towards" | "platform" | "locked"
  >;
}

export const eventOfWord = (word: string): TrainEvent | undefined =>
  TRAIN_EVENTS.find((event) => word !== "" && event.startsWith(word.toLowerCase()));

interface Candidate extends Point {
  sheet: Situation;
  named?: Place;
}

/** What a sheet knows of the train: its last report, and its way ahead. */
function knownOn(sheet: Situation, number: string, time: Instant) {
  const id = findTrain(sheet, number, time)?.id ?? "";
  const train = sheet.state.trains[id];
  const run = train?.extra ?? scheduledRun(sheet.schedule, id);
  return { run, last: train && lastTime(train), ahead: run ? project(run, train) : [] };
}

const isOn = (sheet: Situation, point: Point) => areasAt(areasOf(sheet.network, sheet.diagram), point).length > 0;

const placesOn = (sheet: Situation): Candidate[] =>
  sheet.network.lines
    .flatMap((line) => line.places.map((named) => ({ sheet, line: line.id, metres: named.metres, named })))
    .filter((point) => isOn(sheet, point));

function isHeld({ sheet, ...point }: Candidate): boolean {
  const held = areasHeldBy(sheet.state, sheet.who.user);
  return areasAt(areasOf(sheet.network, sheet.diagram), point).some(({ id }) => held.includes(id));
}

/** The event that a train is next expected to have on a sheet, and where. */
export function nextExpected(sheet: Situation, number: string): { event: TrainEvent; point: Point } | undefined {
  const { ahead, run } = knownOn(sheet, number, sheet.now);
  const point = ahead.find((next) => isOn(sheet, next));
  if (!point || !run) return undefined;
  if (point.reached || point.index === 0) return { event: "departed", point };
  const stops = point.depart > point.arrive || point.index === run.points.length - 1;
  return { event: stops ? "arrived" : "passed", point };
}

function candidatesFor(sheets: readonly Situation[], number: string, where: string, time: Instant): Candidate[] {
  const km = typedKm(where);
  if (km !== undefined) {
    const metres = Math.round(km * 1000);
    const points = sheets.flatMap((sheet) => sheet.network.lines.map(({ id }) => ({ sheet, line: id, metres })));
    const onSheets = points.filter((point) => isOn(point.sheet, point));
    if (onSheets.length === 0)
      throw invalid("off-the-line", `${kmText(metres)} is not on any line of this sheet.`, "at");
    return onSheets;
  }
  const all = sheets.flatMap(placesOn);
  const onItsRun = sheets.flatMap((sheet) => knownOn(sheet, number, time).run?.points ?? []);
  const id =
    where === ""
      ? sheets.map((sheet) => nextExpected(sheet, number)?.point.place).find(Boolean)
      : typedPlace(
          all.flatMap(({ named }) => named ?? []),
          where,
          "at",
          ({ id }) => onItsRun.some(({ place }) => place === id),
        ).id;
  if (!id) throw invalid("malformed", "Where? Add a place or a meterage.", "at");
  return all.filter(({ named }) => named?.id === id);
}

/** A junction is on two lines and a boundary on two sheets. The one meant is the user's own, on the train's way. */
function choose(candidates: Candidate[], number: string, event: TrainEvent, time: Instant): Candidate {
  const score = (candidate: Candidate) => {
    const { last, ahead } = knownOn(candidate.sheet, number, time);
    const calls = ahead.filter(({ place }) => place === candidate.named?.id);
    const planned = (event === "departed" ? calls.at(-1) : calls[0]) ?? ahead[0];
    const reasons = [isHeld(candidate), planned?.line === candidate.line, last?.line === candidate.line];
    return reasons.reduce((sum, reason) => 2 * sum + Number(reason), 0);
  };
  const [best, next] = candidates.map((one) => ({ ...one, score: score(one) })).sort((a, b) => b.score - a.score);
  if (!best) throw invalid("unknown-place", "That place is not on this sheet.", "at");
  if (!best.named && next?.score === best.score && next.line !== best.line)
    throw invalid("ambiguous-place", `${kmText(best.metres)} is on more than one line. Report a place first.`, "at");
  return best;
}

/** The name of the next place that some typing means. What fits none is passed on, for the report's own rules to explain. */
export function typedTowards(network: Network, from: Point, typed: string): string {
  const next = stepsFrom(network, placedPoint(network, from)).flatMap(({ to }) => placeOf(network, to) ?? []);
  const place = attempt(() => typedPlace(next, typed, "towards"));
  return place instanceof Refusal ? typed : place.name;
}

/** Reads what a controller jots: `231 a huntly 1428`, `231 d hun to ohi`, `231 p 575.2 14:50 loop`. */
export function readJotting(text: string, sheets: readonly [Situation, ...Situation[]]): Jotted {
  const [train = "", word = "", ...rest] = text.trim().split(/\s+/);
  const event = eventOfWord(word);
  if (!event) throw invalid("malformed", "After the train, type a (arrived), d (departed) or p (passed).", "event");
  const startsAPlace = (start: string) =>
    sheets.flatMap(placesOn).some(({ named }) => plainName(named?.name ?? "").startsWith(start));
  const { where, time: typedTime, towards: onward, ...particulars } = takeApart(rest.join(" "), startsAPlace);
  const [{ now, network }] = sheets;
  const time = typedTime ? readTypedTime(typedTime, { now, zone: network.timeZone, on: "past" }) : now;
  const { sheet, line, metres, named } = choose(candidatesFor(sheets, train, where, time), train, event, time);
  const at = named ? { place: named.name } : { km: metres / 1000 };
  const towards = onward && typedTowards(network, { line, metres }, onward);
  return {
    diagram: sheet.diagram,
    body: { train, line, at, event, time: toInstantText(time), towards, ...particulars },
  };
}
