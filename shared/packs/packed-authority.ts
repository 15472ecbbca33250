import { z } from "zod";
import { PROTECTIONS, VEHICLES } from "../authorities/occupancy/terms.ts";
import { SWA_NUMBERS, SWA_SITUATIONS } from "../authorities/swa/situations.ts";
import { ROADS } from "../authorities/warrant/terms.ts";
import { slugText } from "../limits/text.ts";
import { metresSchema } from "../network/network.ts";
import { dayText } from "../time/schemas.ts";
import { count, instant, listOf, packId, point, sighting, span, track, words, yes } from "./fields.ts";

const keyOf = <Key extends string>(table: Readonly<Record<Key, unknown>>) => z.enum(Object.keys(table) as Key[]);

const limit = point.extend({ name: words });
const limits = z.object({ from: limit, to: limit });
const signed = z.object({ at: instant, by: words });
const blocking = z.object({ between: words.optional() }).optional();
const told = z.object({ train: words, at: instant });
const names = listOf(words).optional();
const text = words.optional();

const every = z.object({
  addressee: z.object({ name: words.min(1), train: yes.optional() }),
  at: limit,
  ...limits.shape,
  movement: z.enum(["proceeds", "works"]),
  holds: listOf(span.safeExtend({ track, place: slugText.optional() })).min(1),
  clearBy: instant.optional(),
  course: listOf(z.object({ metres: metresSchema, time: instant })).optional(),
  cancels: packId.optional(),
  providesFor: names,
  verified: names,
  departure: z.object({ bulletin: words, rule: words }).optional(),
  day: dayText,
  number: count.optional(),
  desk: slugText.optional(),
  wording: listOf(z.object({ label: words, text: words })),
  sharing: listOf(z.object({ authority: packId, rule: words })),
  prepared: signed.extend({ user: words }),
  countersigned: signed.optional(),
  signallers: listOf(z.object({ at: instant, location: words })).optional(),
  issued: signed.extend({ das: z.enum(["set", "none"]).optional(), relayedBy: text }).optional(),
  calls: listOf(sighting.extend({ name: words })),
  formerClearBy: listOf(instant).optional(),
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
    callAt: listOf(limit.extend({ due: instant })),
    sharedWith: names,
    disabled: z.object({ assistanceFrom: limit }).optional(),
    groups: names,
    instructions: text,
    manual: z.object({ number: words, checkedBy: words }).optional(),
  }),
  every.extend({
    kind: z.literal("occupancy"),
    protection: keyOf(PROTECTIONS),
    tracks: listOf(track),
    vehicle: keyOf(VEHICLES).optional(),
    work: text,
    blocking,
    advisedOf: listOf(packId).optional(),
    doubleBlocking: z.enum(["applied", "unavailable"]).optional(),
    reference: text,
    nextTrain: z.object({ train: words, expected: instant }).optional(),
    atSignal: yes.optional(),
    callClearOf: listOf(limit).optional(),
  }),
  every.extend({
    kind: z.literal("permit"),
    tracks: listOf(track),
    reason: words,
    vehicles: names,
    conditions: text,
    bulletin: text,
    advised: listOf(told).optional(),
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
    crossings: listOf(
      z.object({ train: words, at: limit, berth: z.enum(["main", "loop"]).optional(), offForm: yes.optional() }),
    ),
    follows: packId.optional(),
    suspended: listOf(span),
    instructions: text,
  }),
  every.extend({ kind: z.literal("vehicles"), description: words, bulletin: words }),
]);

export type PackedAuthority = z.output<typeof packedAuthority>;
