import { clockTime } from "#shared/base/time/days.ts";
import { spanOf, standingAuthorities } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { liesWithin } from "#shared/network/geography.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Danger } from "./danger.ts";

/** Manual 12.1, 14.2.9: a gang or a hi-rail that has called from outside its limits, or from track that it had given up. */
export const gangsAstray = ({ state, network }: Traffic): Danger[] =>
  standingAuthorities(state).flatMap((authority): Danger | [] => {
    const { id, calls, from, to, addressee } = authority;
    const call = calls.findLast(({ astray }) => astray);
    if (!call) return [];
    const where = liesWithin(call, from, to) ? "on track that it had called clear of under" : "outside the limits of";
    return {
      id: `astray/${id}`,
      text: `${addressee.name} called from ${call.name} at ${clockTime(call.time, network.timeZone)}, ${where} ${titleOf(authority)}`,
      action: `Get ${addressee.name} off the track, and stop every train that is heading for it`,
      about: id,
      spans: [spanOf(authority), spotSpan(call)],
      due: call.time,
      evidence: String(call.time),
      isCurrent: call === calls.at(-1),
    };
  });
