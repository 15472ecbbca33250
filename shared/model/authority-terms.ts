import { z } from "zod";
import { slugText } from "#shared/base/limits/text.ts";
import { epochMs } from "#shared/base/time/schemas.ts";
import { markerIdSchema, metresSchema } from "#shared/network/network.ts";
import { packId, packList, packPoint, packSpan, packText, packTrack, trueFlag } from "./pack-fields.ts";
import { SWA_NUMBERS, SWA_SITUATIONS } from "./swa-situations.ts";

// What each kind of authority says. The schemas check terms that arrive in a handover pack, and the types come from
// the schemas, so no term can be left out of a pack. Entries and packs store these names.

export const ROADS = ["main", "loop", "siding"] as const;
export type Road = (typeof ROADS)[number];

/** TS06, TS09, TS04 and TS05. TS07 emergency protection is never refused, so it is a condition. */
export const PROTECTIONS = {
  blocking: "Blocking",
  "foul-time": "Foul time",
  "compulsory-stop": "Compulsory stop protection",
  lockout: "Lockout zone",
} as const;
export type Protection = keyof typeof PROTECTIONS;

export const VEHICLES = {
  "hi-rail": "Hi-rail vehicle",
  "multiple-hi-rail": "Multiple hi-rail vehicles",
  "lube-truck": "Lube truck",
  trolley: "Trolley",
  mtmv: "Mobile track maintenance vehicle",
} as const;
export type Vehicle = keyof typeof VEHICLES;

const keyOf = <Key extends string>(table: Readonly<Record<Key, unknown>>) => z.enum(Object.keys(table) as Key[]);
const limit = packPoint.extend({ name: packText, marker: markerIdSchema.optional() });
const limits = z.object({ from: limit, to: limit });
const advice = z.object({ train: packText, at: epochMs });
const names = packList(packText).optional();
const text = packText.optional();
/** The controller's confirmation that blocking is applied, and between which signals if that was given. */
const blocking = z.object({ between: text }).optional();

/** What every kind of authority says. */
export const termsSchema = z.object({
  /** The name is a train's number, a gang's name or a call sign. */
  addressee: z.object({ name: packText.min(1), train: trueFlag.optional() }),
  /** Where the addressee is when the authority is given. */
  at: limit,
  ...limits.shape,
  /** A movement that `proceeds` goes one way only. One that `works` may be anywhere within its limits. */
  movement: z.enum(["proceeds", "works"]),
  /** The track that it covers. `heldNow` says how much of that it still holds. */
  holds: packList(packSpan.safeExtend({ track: packTrack, place: slugText.optional() })).min(1),
  clearBy: epochMs.optional(),
  /** The anticipated progress of a movement that proceeds, along which its line is drawn. */
  course: packList(z.object({ metres: metresSchema, time: epochMs })).optional(),
  /** The authority that it cancels once it has been repeated correctly. */
  cancels: packId.optional(),
  /** Trains that it provides for within its limits, such as one that it follows. */
  providesFor: names,
  /** Trains that the controller has just verified, by voice or on the panel, to be short of its limits. */
  verified: names,
  /** Manual 12.9.1: the special bulletin that sets one clause aside for it. */
  departure: z.object({ bulletin: packText, rule: packText }).optional(),
});
export type Terms = z.output<typeof termsSchema>;
export type Addressee = Terms["addressee"];
export type LimitPair = Pick<Terms, "from" | "to">;
export type Course = NonNullable<Terms["course"]>;

/** Manual 12.3: the Mis.87. With both clauses 3 and 4, `from` and `to` are its outer limits. */
const warrant = z.object({
  kind: z.literal("warrant"),
  /** Clause 2. */
  after: z.object({ event: z.enum(["arrival", "departure"]), of: packText, at: limit }).optional(),
  /** Clause 3. */
  proceed: limits.optional(),
  /** Clause 4. */
  workBetween: limits.optional(),
  /** The signal, indicator or points at which clauses 3 and 4 meet. */
  commonLimit: text,
  /** Clause 5: the road to enter at `to`. Without it the movement stops outside. */
  enter: z.enum(ROADS).optional(),
  /** Clause 8. */
  verifiedClearOf: limit.optional(),
  /** Clause 10. */
  callAt: packList(limit.extend({ due: epochMs })),
  /** Clause 12: those with whom it works in conjunction. */
  sharedWith: names,
  /** Manual 12.9.25: the train cannot move from `at`. */
  disabled: z.object({ assistanceFrom: limit }).optional(),
  /** The separate groups that work under it. */
  groups: names,
  instructions: text,
  /** Manual 12.8: it was written on paper. */
  manual: z.object({ number: packText, checkedBy: packText }).optional(),
});

/** Manual 14.2.8: the Mis.71. Work at one location has `from` and `to` the same. */
const occupancy = z.object({
  kind: z.literal("occupancy"),
  protection: keyOf(PROTECTIONS),
  tracks: packList(packTrack),
  vehicle: keyOf(VEHICLES).optional(),
  work: text,
  blocking,
  /** The occupancies of which the caller has been told. */
  advisedOf: packList(packId).optional(),
  doubleBlocking: z.enum(["applied", "unavailable"]).optional(),
  /** The information bulletin of planned work, or the name of a lockout zone. */
  reference: text,
  /** The controller's own estimate for a train that is not on the move. */
  nextTrain: z.object({ train: packText, expected: epochMs }).optional(),
  /** Manual 2.4: compulsory stop protection with a controlled signal held at stop. */
  atSignal: trueFlag.optional(),
  /** Manual 14.2.9: where the addressee is to call clear. */
  callClearOf: packList(limit).optional(),
});

/** Manual 5.2, 5.3: the Mis.60. */
const permit = z.object({
  kind: z.literal("permit"),
  tracks: packList(packTrack),
  reason: packText,
  /** The rail vehicles for which the Rail Protection Officer is responsible. */
  vehicles: names,
  conditions: text,
  bulletin: text,
  advised: packList(advice).optional(),
  blocking,
});

/** Manual 9.2 to 9.4. An SWA-02 is addressed to the relief, and is read to the disabled train as well. */
const swa = z.object({
  kind: z.literal("swa"),
  form: keyOf(SWA_NUMBERS),
  situation: keyOf(SWA_SITUATIONS),
  track: packTrack,
  /** The signals or boards to pass at Stop. */
  pass: text,
  intermediates: text,
  points: text,
  instructions: text,
  blocking,
  /** The intermediate signal of which to call clear. Without it the call is of the block section. */
  callClearOf: text,
  opposingAdvised: advice.optional(),
  followingStopped: z.object({ train: packText, at: packText }).optional(),
  disabled: z
    .object({ train: packText, detonators: z.enum(["provided", "impossible"]).optional(), removeTo: text })
    .optional(),
  /** The authority that protects the work area, and when its Rail Protection Officer was told. */
  workArea: z.object({ authority: packId, officer: packText, advised: epochMs }).optional(),
  /** The signal box involved in its safety assurances. */
  signaller: text,
});

const crossing = z.object({
  train: packText,
  at: limit,
  /** Where this train berths. Without it, as the signals direct. */
  berth: z.enum(["main", "loop"]).optional(),
  /** Manual 6.1: the station is outside the Midland Line system, so the form leaves the crossing out. */
  offForm: trueFlag.optional(),
});
export type Crossing = z.output<typeof crossing>;

/** Manual 6, L6.2 7: the Mis.50. */
const instruction = z.object({
  kind: z.literal("instruction"),
  crossings: packList(crossing),
  /** L6.2 7.1: the instruction that must be fulfilled before this one is operative. */
  follows: packId.optional(),
  /** L6.2 8: the parts of its journey on which signalling was suspended when it was prepared. */
  suspended: packList(packSpan),
  instructions: text,
});

/** Manual 12.9.19: rail vehicles left unattended on a crossing loop. */
const vehicles = z.object({ kind: z.literal("vehicles"), description: packText, bulletin: packText });

/** What each kind adds to `termsSchema`. */
export const KIND_SCHEMAS = { warrant, occupancy, permit, swa, instruction, vehicles };
export type KindName = keyof typeof KIND_SCHEMAS;

type TermsByKind = { [Name in KindName]: Terms & z.output<(typeof KIND_SCHEMAS)[Name]> };
export type TermsOf<Name extends KindName> = TermsByKind[Name];
