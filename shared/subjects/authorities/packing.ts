import { z } from "zod";
import { slugText } from "#shared/base/limits/text.ts";
import { dayText, epochMs } from "#shared/base/time/schemas.ts";
import { sameJson } from "#shared/ledger/entry.ts";
import { type AddresseeCall, type Authority, spanOf, TELLINGS } from "#shared/model/authority.ts";
import { KIND_SCHEMAS, termsSchema } from "#shared/model/authority-terms.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { packCount, packId, packList, packPoint, packSighting, packText, trueFlag } from "#shared/model/pack-fields.ts";
import { markerIdSchema } from "#shared/network/network.ts";
import { trackText } from "#shared/network/track.ts";
import { packItemOf, packing } from "#shared/subjects/contract/packing.ts";
import { occasionIn, withClauses } from "./read-out.ts";
import { unprovidedOverlaps } from "./rules/conflicts.ts";
import { requireRoomForAuthority } from "./rules/prepare.ts";
import { diagramsTouched } from "./rules/reach.ts";

const signed = z.object({ at: epochMs, by: packText });
const packCall = packSighting.extend({
  name: packText,
  marker: markerIdSchema.optional(),
  astray: trueFlag.optional(),
});

/** An open authority, without what has meaning on only one record: its id, entry numbers and reservations. */
const common = termsSchema.extend({
  day: dayText,
  number: packCount.optional(),
  desk: slugText.optional(),
  wording: packList(z.object({ label: packText, text: packText })),
  sharing: packList(z.object({ authority: packId, rule: packText })),
  prepared: signed.extend({ user: packText }),
  countersigned: signed.optional(),
  signallers: packList(z.object({ at: epochMs, location: packText })).optional(),
  issued: signed.extend({ das: z.enum(["set", "none"]).optional(), relayedBy: packText.optional() }).optional(),
  calls: packList(packCall),
  struckCalls: packList(packCall.extend({ reason: packText })).optional(),
  formerClearBy: packList(epochMs).optional(),
  moreTime: signed
    .extend({ clearBy: epochMs, replaces: epochMs, user: packText, agreed: packList(slugText) })
    .optional(),
  substitutions: packList(signed.extend({ between: packText })).optional(),
  told: packList(
    z.object({
      whom: z.enum(TELLINGS),
      station: packPoint.extend({ name: packText }),
      inLoop: packText.optional(),
      at: epochMs,
    }),
  ).optional(),
  contacted: epochMs.optional(),
});

const packedAuthority = z.discriminatedUnion("kind", [
  common.extend(KIND_SCHEMAS.warrant.shape),
  common.extend(KIND_SCHEMAS.occupancy.shape),
  common.extend(KIND_SCHEMAS.permit.shape),
  common.extend(KIND_SCHEMAS.swa.shape),
  common.extend(KIND_SCHEMAS.instruction.shape),
  common.extend(KIND_SCHEMAS.vehicles.shape),
]);
type PackedAuthority = z.output<typeof packedAuthority>;

/** What either side has recorded, oldest first. */
function inEither<Thing extends { at: number }>(own: Thing[] = [], packed: Thing[] = []): Thing[] | undefined {
  const all = [...own, ...packed.filter((thing) => !own.some((one) => sameJson(one, thing)))];
  return all.length > 0 ? all.sort((a, b) => a.at - b.at) : undefined;
}

/** Each side's calls, oldest first. One that either side has struck through stays struck. */
function callsOfBoth(own: Authority, packed: Authority): Pick<Authority, "calls" | "struckCalls"> {
  const lacks = (calls: readonly AddresseeCall[], { time, metres, event }: AddresseeCall) =>
    !calls.some((one) => one.time === time && one.metres === metres && one.event === event);
  const inBoth = <Call extends AddresseeCall>(mine: Call[] = [], theirs: Call[] = []) =>
    [...mine, ...theirs.filter((call) => lacks(mine, call))].sort((a, b) => a.time - b.time);
  const struck = inBoth(own.struckCalls, packed.struckCalls);
  return {
    calls: inBoth(own.calls, packed.calls).filter((call) => lacks(struck, call)),
    struckCalls: struck.length > 0 ? struck : undefined,
  };
}

/** An authority that this diagram already has keeps its limits, whatever a pack says. Only its history is merged. */
function laterAuthority(own: Authority, packed: Authority): Authority {
  const extended = own.clearBy !== undefined && packed.clearBy !== undefined && packed.clearBy !== own.clearBy;
  return {
    ...own,
    issued: own.issued ?? packed.issued,
    wording: !own.issued && packed.issued ? withClauses(own.wording, occasionIn(packed)) : own.wording,
    moreTime: packed.moreTime ?? own.moreTime,
    substitutions: inEither(own.substitutions, packed.substitutions),
    told: inEither(own.told, packed.told),
    countersigned: own.countersigned ?? packed.countersigned,
    signallers: packed.signallers ?? own.signallers,
    contacted: packed.contacted ?? own.contacted,
    ...callsOfBoth(own, packed),
    ...(extended && { clearBy: packed.clearBy, formerClearBy: [...(own.formerClearBy ?? []), own.clearBy ?? 0] }),
  };
}

/** The limits are what is read out, and `holds` is what blocks the track, so `holds` must cover all of the limits. */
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
  fingerprint: ({ kind, prepared, addressee }) => [kind, prepared.at, addressee.name],
  withReferences,
  fault: (packed) => (holdsItsLimits(packed) ? undefined : "The track that it holds is not its limits."),
  localise(packed, id, { network, diagram }): Authority {
    // Entry 0: it was issued before anything on this record, so every later time of its train counts towards it.
    const issued = packed.issued && { ...packed.issued, entry: 0 };
    const calls = packed.calls.map((call) => ({ ...call, entry: 0 }));
    const struckCalls = packed.struckCalls?.map((call) => ({ ...call, entry: 0 }));
    // Its part on another diagram comes in that diagram's pack. Without that part, a prepared one cannot be issued.
    const others = issued ? [] : diagramsTouched(network, packed).filter((other) => other !== diagram);
    const elsewhere = others.map((other) => ({ diagram: other }));
    return { ...packed, id, issued, calls, struckCalls, awaiting: [], elsewhere, revised: 0 };
  },
  hasEnded: ({ ended }) => !!ended,
  warnings: (own, here) =>
    unprovidedOverlaps(own, here).map(
      ({ other, shared }) => `${titleOf(other)} on this diagram also holds ${trackText(here.network, shared)}.`,
    ),
  describe: ({ prepared }, { name }) => `prepared by ${name("person", prepared.by)} (${name("person", prepared.user)})`,
  requireRoom: requireRoomForAuthority,
  ink(state, id, taken, { n }) {
    const own = state.authorities[id];
    state.authorities[id] = { ...(own ? laterAuthority(own, taken) : taken), revised: n };
  },
});
