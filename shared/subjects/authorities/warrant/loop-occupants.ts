import type { Instant } from "#shared/base/units.ts";
import { isForTrain, sameName, standingAuthorities } from "#shared/model/authority.ts";
import { lastTime } from "#shared/model/train.ts";
import type { Limit } from "#shared/network/geography.ts";
import { meet, spot } from "#shared/network/track.ts";
import { heldNow, type StateOnNetwork } from "../rules/progress.ts";

interface LoopOccupant {
  /** A train's number, a gang's name, or what the vehicles are. */
  name: string;
  /** There is somebody with it to talk to. */
  attended: boolean;
  /** The entry that put it there, and when that was. */
  since: { entry: number; at: Instant };
}

/** What the record has on a station's loop: whatever holds it under an authority, and trains that have berthed there. */
export function loopOccupants(station: Limit, scene: StateOnNetwork): LoopOccupant[] {
  const { state, network } = scene;
  const loop = [spot(network, station, "loop")];
  const authorised = standingAuthorities(state).flatMap((one) => {
    if (!one.issued || !meet(heldNow(one, scene), loop)) return [];
    const since = { entry: one.issued.entry, at: one.issued.at };
    return one.kind === "vehicles"
      ? { name: one.description, attended: false, since }
      : { name: one.addressee.name, attended: true, since };
  });
  const berthed = Object.values(state.trains).flatMap((train) => {
    const last = lastTime(train);
    if (last?.event !== "arrived" || last.place !== station.place) return [];
    // With no road reported, it is where its last warrant sent it.
    const sent = Object.values(state.authorities).findLast((one) => one.issued && isForTrain(one, train.number));
    const road = last.track ?? (sent?.kind === "warrant" && sent.to.place === station.place && sent.enter);
    return road === "loop" ? { name: train.number, attended: true, since: { entry: last.entry, at: last.time } } : [];
  });
  return [...berthed, ...authorised].filter(
    (one, index, all) => all.findIndex(({ name }) => sameName(name, one.name)) === index,
  );
}
