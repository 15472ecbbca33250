import { standingAuthorities } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { trackText } from "#shared/network/track.ts";
import { unprovidedOverlaps } from "../rules/conflicts.ts";
import type { Danger } from "./danger.ts";

/** Two authorities that hold one piece of track, with no clause to let them. */
export const conflicts = (traffic: Traffic): Danger[] =>
  standingAuthorities(traffic.state).flatMap((authority) =>
    unprovidedOverlaps(authority, traffic)
      .filter(({ other }) => other.id < authority.id)
      .map(({ other, shared }) => ({
        id: `conflict/${other.id}/${authority.id}`,
        text: `${titleOf(authority)} and ${titleOf(other)} both hold ${trackText(traffic.network, shared)}`,
        action: "Stop both, then cancel or reissue one of them",
        about: authority.id,
        spans: shared,
        due: Math.max(authority.prepared.at, other.prepared.at),
        evidence: "",
        isCurrent: true,
      })),
  );
