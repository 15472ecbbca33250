import { clockTime } from "#shared/base/time/days.ts";
import { type Authority, spanOf } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { astrayFromNextDoor, strayedNow, trackStrayedOver } from "#shared/model/presence/strayed.ts";
import { liesWithin } from "#shared/network/geography.ts";
import { areasOf } from "#shared/network/lookup.ts";
import { entersAreas } from "#shared/network/track.ts";
import type { Danger } from "./danger.ts";

/** Manual 12.1, 14.2.9: a gang or a hi-rail that has called from outside its limits, or from track that it had given up. */
export function gangsAstray(traffic: Traffic): Danger[] {
  const { state, network, diagram } = traffic;
  const hasComeHere = (one: Authority) => entersAreas(network, areasOf(network, diagram), strayedNow(one, network));
  const known = [...Object.values(state.authorities), ...astrayFromNextDoor(traffic).filter(hasComeHere)];
  return known.flatMap((authority): Danger | [] => {
    const { id, calls, from, to, addressee, ended } = authority;
    const call = calls.findLast(({ astray }) => astray);
    if (!call) return [];
    const where = liesWithin(call, from, to) ? "on track that it had called clear of under" : "outside the limits of";
    return {
      id: `astray/${id}`,
      text: `${addressee.name} called from ${call.name} at ${clockTime(call.time, network.timeZone)}, ${where} ${titleOf(authority)}`,
      action: ended
        ? `Check that ${addressee.name} is safe, and tell the Network Control Manager`
        : `Get ${addressee.name} off the track, and stop every train that is heading for it`,
      about: id,
      spans: [spanOf(authority), ...trackStrayedOver(authority, call, network)],
      due: call.time,
      evidence: String(call.time),
      isCurrent: !ended && call === calls.at(-1),
    };
  });
}
