import { plainName } from "#shared/network/names.ts";
import type { Line, Place, SafeWorkingSystem } from "#shared/network/network.ts";
import type { Track } from "#shared/network/roads.ts";

/** `loop` is the standing room in metres, or true where there is a loop of unknown length. */
type PlaceDetail = Partial<Pick<Place, "kind" | "aliases" | "yard" | "switchLock" | "platforms">> & {
  loop?: number | true;
};

export const metres = (km: number): number => Math.round(km * 1000);

const placeKnownAs =
  (basis: Place["basis"]) =>
  (km: number, name: string, { loop, ...detail }: PlaceDetail = {}): Place => ({
    id: plainName(name).replaceAll(" ", "-"),
    name,
    kind: name.endsWith(" Junction") ? "junction" : "station",
    metres: metres(km),
    basis,
    ...detail,
    ...(loop && { loop: loop === true ? {} : { metres: loop } }),
  });

export const published = placeKnownAs("published");
export const bracketed = placeKnownAs("bracketed");
export const recalled = placeKnownAs("recalled");
export const estimated = placeKnownAs("estimated");

export const SWITCH_LOCKED = { kind: "siding", switchLock: true } as const;

/** Each platform's road, by its name. */
export const platforms = (roads: Record<string, Track>) => ({
  platforms: Object.entries(roads).map(([name, track]) => ({ name, track })),
});

/** Each row holds from its kilometre to the next row's, and the last to the end of the line. */
interface LineNotation extends Pick<Line, "id" | "name" | "up" | "places"> {
  mains: [km: number, mains: 1 | 2 | 3][];
  speeds: [km: number, passengerKmh: number, freightKmh: number][];
  systems?: [km: number, system: SafeWorkingSystem][];
}

export function line({ mains, speeds, systems, ...rest }: LineNotation): Line {
  const start = rest.places[0]?.metres ?? 0;
  const end = rest.places.at(-1)?.metres ?? 0;
  const stretch = (km: number, next?: [number, ...unknown[]]) => ({
    from: metres(km),
    to: next ? metres(next[0]) : end,
  });
  return {
    ...rest,
    tracks: mains.map(([km, count], row) => ({ ...stretch(km, mains[row + 1]), mains: count })),
    speeds: speeds.map(([km, passengerKmh, freightKmh], row) => ({
      ...stretch(km, speeds[row + 1]),
      passengerKmh,
      freightKmh,
    })),
    systems: systems?.map(([km, system], row) => ({ ...stretch(km, systems[row + 1]), system })) ?? [
      { from: start, to: end, system: "automatic" },
    ],
  };
}
