import { markerName, requireMarker } from "./markers.ts";
import { plainName } from "./names.ts";
import type { Line, Marker } from "./network.ts";

const KIND = "(signal|sig|points|pts)";
const KIND_JOINED_TO_NUMBER = new RegExp(`(\\d\\p{L}*?)${KIND}(?= |$)`, "u");
const BEFORE_NUMBER = new RegExp(`^(.*?) ?(?:\\b(?:intermediate )?${KIND})? ?(?:\\bno)?$`);
const AFTER_NUMBER = new RegExp(`^(?:(?:intermediate )?${KIND}(?: |$))?(?:at )?(.*)$`);
/** A word that begins with a digit, and so is no part of most places' names. */
const LIKELY_NUMBER = /(?<=^| )\d\S*/;

/** What was typed on each side of a number: its kind and its station, in either order. */
function around(words: string, number: string) {
  const start = ` ${words} `.indexOf(` ${number} `);
  if (start < 0) return undefined;
  const [, placeBefore = "", kindBefore] = BEFORE_NUMBER.exec(words.slice(0, start).trim()) ?? [];
  const [, kindAfter, placeAfter = ""] = AFTER_NUMBER.exec(words.slice(start + number.length).trim()) ?? [];
  const kindWord = kindAfter ?? kindBefore;
  const kind: Marker["kind"] | undefined = kindWord ? (kindWord.startsWith("s") ? "signal" : "points") : undefined;
  return { number, kind, place: `${placeBefore} ${placeAfter}`.trim() };
}

/**
 * The signal or points that a jotting such as "4R Hemopo", "hem 4r" or "9pts te maunga" means, or nothing if it has no
 * number in it. `placeId` reads the station's part of it.
 */
export function typedMarker(line: Line, text: string, field: string, placeId: (text: string) => string) {
  // A mistyped meterage, such as 13.5.2, must not be read as 13 points.
  if (/\d[.,]\d/.test(text)) return undefined;
  const markers = line.markers ?? [];
  const plain = plainName(text);
  const words = plain.replace(KIND_JOINED_TO_NUMBER, "$1 $2");
  const numbered = markers.filter(({ number }) => ` ${words} `.includes(` ${plainName(number)} `));
  const namedInFull = numbered.find((marker) => plainName(markerName(line, marker)) === plain);
  if (namedInFull) return namedInFull;

  // The longest, so that 371A/B is not taken for 371A at a place that begins with B.
  const [known] = numbered.map(({ number }) => plainName(number)).sort((a, b) => b.length - a.length);
  const number = known ?? LIKELY_NUMBER.exec(words)?.[0];
  const given = number ? around(words, number) : undefined;
  // Digits with no kind and no known number are more likely a slip in a meterage or a name.
  if (!given || (!known && !given.kind && !/^\d+\p{L}/u.test(given.number))) return undefined;
  const place = given.place ? placeId(given.place) : undefined;
  return requireMarker(line, { kind: given.kind, number: given.number.toUpperCase(), place }, field);
}
