import { refuse } from "#shared/base/refusal.ts";
import { spanOf } from "#shared/model/authority.ts";
import type { LimitPair } from "#shared/model/authority-terms.ts";
import { placeOf } from "#shared/network/geography.ts";
import type { Network, Point } from "#shared/network/network.ts";
import { MAINS, type Track } from "#shared/network/roads.ts";
import { between, isMain, mainsOn, type Stretch, spot } from "#shared/network/track.ts";

/** Manual 5.2.4, 14.2.1: in a multi-line area the lines that are occupied must be stated. */
export function tracksOn(network: Network, limits: LimitPair, stated: Track[] | undefined): Track[] {
  const mains = mainsOn(network, spanOf(limits));
  if (mains > 1 && !stated)
    throw refuse("14.2.1", "which-main", "This is a multi-line area. Say which main, or that it is both.", {
      field: "tracks",
    });
  const named = (track: Track): Track[] => {
    if (!isMain(track)) return [track];
    if (mains === 1) return ["main"];
    return track === "main" ? MAINS.slice(0, mains) : [track];
  };
  return [...new Set((stated ?? ["main"]).flatMap(named))];
}

/** The track between two limits, with the spots where the addressee stands or will. A meterage is always taken in. */
export function worksite(
  network: Network,
  { from, to }: LimitPair,
  tracks: readonly Track[],
  standsAt: Point[],
): Stretch[] {
  const ends = [from, to].filter((limit) => !placeOf(network, limit));
  const spots = [...new Map([...standsAt, ...ends].map((point) => [point.metres, point])).values()];
  const held = tracks.flatMap((track) => [
    ...between(network, from, to, track),
    ...spots.filter((point) => isMain(track) || placeOf(network, point)).map((point) => spot(network, point, track)),
  ]);
  // Every main is two mains where the third has ended.
  const isEveryMain = MAINS.every((main) => tracks.includes(main));
  return isEveryMain ? held.filter((part) => part.track !== "centre-main" || mainsOn(network, part) === 3) : held;
}
