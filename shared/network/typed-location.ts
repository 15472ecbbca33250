import { attempt, invalid, Refusal } from "#shared/base/refusal.ts";
import { type Location, markerLocation, namesOf } from "./location.ts";
import { nameIn } from "./lookup.ts";
import { didYouMean, plainName } from "./names.ts";
import type { Line, Place } from "./network.ts";
import { typedMarker } from "./typed-marker.ts";

const KM = /^(\d{1,5}(?:[.,]\d{1,3})?) ?(?:km|k)?$/i;

/** 31.25, 31,25 or 31km */
export function typedKm(text: string): number | undefined {
  const km = KM.exec(text.trim())?.[1];
  return km === undefined ? undefined : Number(km.replace(",", "."));
}

const joined = (name: string) => plainName(name).replaceAll(" ", "");

/** The ways in which a jotting may mean a name, best first: all of it, its start, its initials, a later word. */
const LIKENESSES: ((name: string, typed: string) => boolean)[] = [
  (name, typed) => joined(name) === typed,
  (name, typed) => joined(name).startsWith(typed),
  (name, typed) => plainName(name).replace(/(\S)\S* ?/g, "$1") === typed,
  (name, typed) => ` ${plainName(name)}`.includes(` ${typed}`),
];

/**
 * The place that a jotting such as "hun" or "tk" means. Where several fit as well as each other, `likely` may settle
 * it. It never guesses.
 */
export function typedPlace(places: readonly Place[], text: string, field: string, likely?: (place: Place) => boolean) {
  const typed = joined(text);
  const distinct = [...new Map(places.map((place) => [place.id, place])).values()];
  const fitting = LIKENESSES.map((like) =>
    distinct.filter((place) => namesOf(place).some((name) => like(name, typed))),
  );
  const best = (typed && fitting.find((some) => some.length > 0)) || [];
  const narrowed = likely && best.some(likely) ? best.filter(likely) : best;
  const names = (narrowed.length > 0 ? narrowed : distinct).map(({ name }) => name);
  const [place, other] = narrowed;
  if (!place) throw invalid("unknown-place", `There is no "${text}" here.${didYouMean(text, names)}`, field);
  if (other) throw invalid("ambiguous-place", `"${text}" could be ${names.slice(0, 5).join(" or ")}.`, field);
  return place;
}

/**
 * A place's name, the start of one, a meterage, or a signal or points, as a request gives it. Digits alone are always a
 * meterage, and whatever could be a place is one.
 */
export function typedLocation(line: Line, text: string, field = "at"): Location {
  if (text.trim() === "") throw invalid("malformed", "Give a place or a meterage.", field);
  const km = typedKm(text);
  if (km !== undefined) {
    const isOffTheLine = line.places.every(({ metres }) => metres < km * 1000);
    const meant = isOffTheLine && line.markers?.find(({ number }) => number === text.trim());
    if (!meant) return { km };
    throw invalid(
      "off-the-line",
      `${km} km is off the ${line.name}. For the ${meant.kind}, type "${km} ${meant.kind}".`,
      field,
    );
  }
  const place = attempt(() => typedPlace(line.places, text.trim(), field));
  if (!(place instanceof Refusal)) return { place: place.name };
  if (place.code !== "unknown-place") throw place;
  const marker = typedMarker(line, text, field, (station) => typedPlace(line.places, station, field).id);
  if (!marker) throw place;
  return markerLocation({ ...marker, place: marker.place && nameIn(line.places, marker.place) });
}
