import { sameJson } from "#shared/ledger/entry.ts";
import { type Authority, spanOf } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { trackText } from "#shared/network/track.ts";
import { packItemOf, packing } from "#shared/subjects/contract/packing.ts";
import { type PackedAuthority, packedAuthority } from "./pack-schema.ts";
import { unprovidedOverlaps } from "./rules/conflicts.ts";
import { requireRoomForAuthority } from "./rules/prepare.ts";
import { diagramsTouched } from "./rules/reach.ts";

/** Its limits never change, whatever a pack says: only what has happened to it does. */
function laterAuthority(own: Authority, packed: Authority): Authority {
  const unheard = packed.calls.filter((call) => !own.calls.some((one) => sameJson({ ...one, entry: 0 }, call)));
  const extended = own.clearBy !== undefined && packed.clearBy !== undefined && packed.clearBy !== own.clearBy;
  return {
    ...own,
    issued: own.issued ?? packed.issued,
    countersigned: own.countersigned ?? packed.countersigned,
    signallers: packed.signallers ?? own.signallers,
    contacted: packed.contacted ?? own.contacted,
    calls: [...own.calls, ...unheard].sort((a, b) => a.time - b.time),
    ...(extended && { clearBy: packed.clearBy, formerClearBy: [...(own.formerClearBy ?? []), own.clearBy ?? 0] }),
  };
}

/** What is read out is its limits, and what blocks is the track that it holds. No part of one may lack the other. */
function holdsItsLimits(authority: PackedAuthority): boolean {
  const { line, from, to } = spanOf(authority);
  const held = authority.holds.filter((stretch) => stretch.line === line).sort((a, b) => a.from - b.from);
  const reached = held.reduce((far, stretch) => (stretch.from <= far ? Math.max(far, stretch.to) : far), from);
  return authority.to.line === line && held.length > 0 && reached >= to;
}

/** The same authority, with each of its references to others renamed. */
const withReferences = (authority: PackedAuthority, rename: (id: string) => string): PackedAuthority => ({
  ...authority,
  sharing: authority.sharing.map((shared) => ({ ...shared, authority: rename(shared.authority) })),
  cancels: authority.cancels && rename(authority.cancels),
  ...(authority.kind === "instruction" && authority.follows && { follows: rename(authority.follows) }),
  ...(authority.kind === "occupancy" && { advisedOf: authority.advisedOf?.map(rename) }),
  ...(authority.kind === "swa" &&
    authority.workArea && { workArea: { ...authority.workArea, authority: rename(authority.workArea.authority) } }),
});

export const authorityPacking = packing({
  item: packItemOf("authority", packedAuthority),
  on: (state) => state.authorities,
  bornWith: ({ kind, prepared, addressee }) => [kind, prepared.at, addressee.name],
  withReferences,
  fault: (packed) => (holdsItsLimits(packed) ? undefined : "The track that it holds is not its limits."),
  localise(packed, id, { network, diagram }): Authority {
    // Entry 0: it was issued before anything on this record, so every later time of its train counts towards it.
    const issued = packed.issued && { ...packed.issued, entry: 0 };
    const calls = packed.calls.map((call) => ({ ...call, entry: 0 }));
    // Its part on another diagram comes in that diagram's pack. One not yet issued stays unissuable without that part.
    const others = issued ? [] : diagramsTouched(network, packed).filter((other) => other !== diagram);
    const elsewhere = others.map((other) => ({ diagram: other }));
    return { ...packed, id, issued, calls, awaiting: [], elsewhere, revised: 0 };
  },
  hasEnded: ({ ended }) => !!ended,
  warnings: (own, here) =>
    unprovidedOverlaps(own, here).map(
      ({ other, shared }) => `${titleOf(other)} on this diagram also holds ${trackText(here.network, shared)}.`,
    ),
  requireRoom: requireRoomForAuthority,
  ink(state, id, taken, { n }) {
    const own = state.authorities[id];
    state.authorities[id] = { ...(own ? laterAuthority(own, taken) : taken), revised: n };
  },
});
