import type { Instant } from "#shared/base/units.ts";
import { sameName, standingAuthorities } from "#shared/model/authority.ts";
import { heldNow } from "#shared/model/presence/held.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { presencesOn } from "#shared/model/presence/presence.ts";
import type { Limit } from "#shared/network/geography.ts";
import { samePoint } from "#shared/network/steps.ts";
import { meet, spot } from "#shared/network/track.ts";

interface LoopOccupant {
  /** A train's number, a gang's name, or what the vehicles are. */
  name: string;
  /** There is somebody with it to talk to. */
  attended: boolean;
  /** The entry that put it there, and when that was. */
  since: { entry: number; at: Instant };
}

/** What the record has on a station's loop: whatever holds it under an authority, and trains that have berthed there. */
export function loopOccupants(station: Limit, scene: Traffic): LoopOccupant[] {
  const { state, network } = scene;
  const loop = [spot(network, station, "loop")];
  const authorised = standingAuthorities(state).flatMap((one) => {
    if (!one.issued || !meet(heldNow(one, scene), loop)) return [];
    const since = { entry: one.issued.entry, at: one.issued.at };
    return one.kind === "vehicles"
      ? { name: one.description, attended: false, since }
      : { name: one.addressee.name, attended: true, since };
  });
  const berthed = presencesOn(scene).flatMap(({ number, verified }) =>
    verified && samePoint(verified.seen, station) && verified.roads.length === 1 && verified.roads[0] === "loop"
      ? {
          name: number,
          attended: true,
          since: {
            entry: (verified.seen.diagram ?? scene.diagram) === scene.diagram ? verified.seen.entry : 0,
            at: verified.stoodSince ?? verified.seen.time,
          },
        }
      : [],
  );
  return [...berthed, ...authorised].filter(
    (one, index, all) => all.findIndex(({ name }) => sameName(name, one.name)) === index,
  );
}
