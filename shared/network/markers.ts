import { invalid } from "#shared/base/refusal.ts";
import { nameIn } from "./lookup.ts";
import { plainName } from "./names.ts";
import type { Line, Marker, MarkerId } from "./network.ts";

/** Numbers are compared as people type them: 4r is 4R. */
export const markerKey = ({ kind, number, place }: MarkerId): string => `${kind}/${plainName(number)}/${place ?? ""}`;

export const markerOn = (line: Line, id: MarkerId): Marker | undefined => {
  const key = markerKey(id);
  return line.markers?.find((marker) => marker.place === id.place && markerKey(marker) === key);
};

/** Sidings and boards are not stations, but a line may end at one. */
function stationsEitherSide({ places }: Line, metres: number): string {
  const stations = places.filter(({ kind }) => kind === "station" || kind === "junction");
  const before = stations.findLast((station) => station.metres < metres) ?? places[0];
  const after = stations.find((station) => station.metres > metres) ?? places.at(-1);
  return `${before?.name} and ${after?.name}`;
}

/**
 * Manual 12.9.16: the number and the station, as in "No. 4R signal at Hemopo". Manual 5.3: an intermediate signal is
 * given with the stations that it is between.
 */
export function markerName(line: Line, { kind, number, place, metres }: Marker): string {
  if (place) return `No. ${number} ${kind} at ${nameIn(line.places, place)}`;
  const what = kind === "signal" ? "intermediate signal" : kind;
  return `No. ${number} ${what} (between ${stationsEitherSide(line, metres)})`;
}

/** Manual 2.4 writes them on the sheet as 4R and 7pts. */
export const markerLabel = ({ kind, number }: MarkerId): string => (kind === "points" ? `${number}pts` : number);

const NAMES_OFFERED = 5;

/** The one signal or set of points that fits what was given. It never guesses. `field` names it in a refusal. */
export function requireMarker(line: Line, given: Partial<MarkerId> & { number: string }, field: string): Marker {
  const { kind, number, place } = given;
  const all = line.markers ?? [];
  const numbered = all.filter((marker) => plainName(marker.number) === plainName(number));
  const fitting = numbered.filter((marker) => (!kind || marker.kind === kind) && (!place || marker.place === place));
  const names = (markers: Marker[]) => markers.slice(0, NAMES_OFFERED).map((marker) => markerName(line, marker));
  const [marker, other] = fitting;
  if (other) throw invalid("ambiguous-place", `"${number}" could be ${names(fitting).join(" or ")}.`, field);
  if (marker) return marker;

  const where = place ? `at ${nameIn(line.places, place)}` : `on the ${line.name}`;
  const near = numbered.length > 0 ? numbered : all.filter((one) => place && one.place === place);
  const offer = near.length > 0 ? ` It has ${names(near).join(", ")}.` : "";
  throw invalid(
    "unknown-place",
    `The network has no ${kind ?? "signal or points"} "${number}" ${where}.${offer}`,
    field,
  );
}
