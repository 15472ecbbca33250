import { z } from "zod";
import { slugText } from "#shared/base/limits/text.ts";
import { dayText } from "#shared/base/time/schemas.ts";
import { PROTECTIONS, ROADS, VEHICLES } from "#shared/model/authority-terms.ts";
import {
  count,
  instant,
  packId,
  packList,
  point,
  sighting,
  span,
  track,
  words,
  yes,
} from "#shared/model/pack-fields.ts";
import { SWA_NUMBERS, SWA_SITUATIONS } from "#shared/model/swa-situations.ts";
import { metresSchema } from "#shared/network/network.ts";

const keyOf = <Key extends string>(table: Readonly<Record<Key, unknown>>) => z.enum(Object.keys(table) as Key[]);

const limit = point.extend({ name: words });
const limits = z.object({ from: limit, to: limit });
const signed = z.object({ at: instant, by: words });
const blocking = z.object({ between: words.optional() }).optional();
const told = z.object({ train: words, at: instant });
const names = packList(words).optional();
const text = words.optional();

const every = z.object({
  addressee: z.object({ name: words.min(1), train: yes.optional() }),
  at: limit,
  ...limits.shape,
  movement: z.enum(["proceeds", "works"]),
  holds: packList(span.safeExtend({ track, place: slugText.optional() })).min(1),
  clearBy: instant.optional(),
  course: packList(z.object({ metres: metresSchema, time: instant })).optional(),
  cancels: packId.optional(),
  providesFor: names,
  verified: names,
  departure: z.object({ bulletin: words, rule: words }).optional(),
  day: dayText,
  number: count.optional(),
  desk: slugText.optional(),
  wording: packList(z.object({ label: words, text: words })),
  sharing: packList(z.object({ authority: packId, rule: words })),
  prepared: signed.extend({ user: words }),
  countersigned: signed.optional(),
  signallers: packList(z.object({ at: instant, location: words })).optional(),
  issued: signed.extend({ das: z.enum(["set", "none"]).optional(), relayedBy: text }).optional(),
  calls: packList(sighting.extend({ name: words })),
  formerClearBy: packList(instant).optional(),
  contacted: instant.optional(),
});

/** An open authority, without what has meaning on only one record: its id, entry numbers and reservations. */
export const packedAuthority = z.discriminatedUnion("kind", [
  every.extend({
    kind: z.literal("warrant"),
    after: z.object({ event: z.enum(["arrival", "departure"]), of: words, at: limit }).optional(),
    proceed: limits.optional(),
    workBetween: limits.optional(),
    commonLimit: text,
    enter: z.enum(ROADS).optional(),
    verifiedClearOf: limit.optional(),
    callAt: packList(limit.extend({ due: instant })),
    sharedWith: names,
    disabled: z.object({ assistanceFrom: limit }).optional(),
    groups: names,
    instructions: text,
    manual: z.object({ number: words, checkedBy: words }).optional(),
  }),
  every.extend({
    kind: z.literal("occupancy"),
    protection: keyOf(PROTECTIONS),
    tracks: packList(track),
    vehicle: keyOf(VEHICLES).optional(),
    work: text,
    blocking,
    advisedOf: packList(packId).optional(),
    doubleBlocking: z.enum(["applied", "unavailable"]).optional(),
    reference: text,
    nextTrain: z.object({ train: words, expected: instant }).optional(),
    atSignal: yes.optional(),
    callClearOf: packList(limit).optional(),
  }),
  every.extend({
    kind: z.literal("permit"),
    tracks: packList(track),
    reason: words,
    vehicles: names,
    conditions: text,
    bulletin: text,
    advised: packList(told).optional(),
    blocking,
  }),
  every.extend({
    kind: z.literal("swa"),
    form: keyOf(SWA_NUMBERS),
    situation: keyOf(SWA_SITUATIONS),
    track,
    pass: text,
    intermediates: text,
    points: text,
    instructions: text,
    blocking,
    callClearOf: text,
    opposingAdvised: told.optional(),
    followingStopped: z.object({ train: words, at: words }).optional(),
    disabled: z
      .object({ train: words, detonators: z.enum(["provided", "impossible"]).optional(), removeTo: text })
      .optional(),
    workArea: z.object({ authority: packId, officer: words, advised: instant }).optional(),
    signaller: text,
  }),
  every.extend({
    kind: z.literal("instruction"),
    crossings: packList(
      z.object({ train: words, at: limit, berth: z.enum(["main", "loop"]).optional(), offForm: yes.optional() }),
    ),
    follows: packId.optional(),
    suspended: packList(span),
    instructions: text,
  }),
  every.extend({ kind: z.literal("vehicles"), description: words, bulletin: words }),
]);

export type PackedAuthority = z.output<typeof packedAuthority>;
