import { z } from "zod";
import { NETWORK_LIMITS } from "#shared/base/limits/network.ts";
import { nameText, noteText, slugText } from "#shared/base/limits/text.ts";
import { instructionSchema } from "./instructions.ts";
import { TRACKS } from "./roads.ts";
import { signalBoxSchema } from "./signal-boxes.ts";

/** Whole metres from the line's zero peg. */
export const metresSchema = z.int().min(0).max(10_000_000);
const stretch = { from: metresSchema, to: metresSchema };
const speedKmh = z.int().min(5).max(400);
/** How a meterage is known. */
const basisSchema = z.enum(["surveyed", "published", "bracketed", "recalled", "estimated"]);

/** A named point on one line. The same id on two lines is a junction between them. */
const placeSchema = z.object({
  id: slugText,
  name: nameText,
  aliases: z.array(nameText).max(10).optional(),
  kind: z.enum(["station", "junction", "siding", "board"]),
  metres: metresSchema,
  /** Present where trains can cross. `metres` is the standing room, if it is known. */
  loop: z.object({ metres: metresSchema.optional() }).optional(),
  /** Trains that end their runs here go off the main, unless a road is given. */
  yard: z.literal(true).optional(),
  /** Manual 6.7, 7.3: a siding off the main line, in which a train can be locked. */
  switchLock: z.literal(true).optional(),
  /** Each with the road that it serves. */
  platforms: z
    .array(z.object({ name: nameText, track: z.enum(TRACKS) }))
    .max(NETWORK_LIMITS.platformsAtPlace)
    .optional(),
  basis: basisSchema.optional(),
});

/** As on the ground: 4R, 7, 371A/B. */
export const markerNumberText = z
  .string()
  .trim()
  .max(NETWORK_LIMITS.numberCharacters, `must be at most ${NETWORK_LIMITS.numberCharacters} characters`)
  .regex(/^[A-Za-z0-9]+([ /-][A-Za-z0-9]+)*$/, "must be letters and digits, such as 4R or 371A/B");

/** What tells a signal or a set of points from every other on its line. */
export const markerIdSchema = z.object({
  kind: z.enum(["signal", "points"]),
  number: markerNumberText,
  /** The id of the station or siding that it belongs to. Without one it is between stations. */
  place: slugText.optional(),
});

/** Manual 2.5, 5.3, 12.9.16: a signal or a set of points, at which a limit can be given. */
const markerSchema = markerIdSchema.extend({
  metres: metresSchema,
  track: z.enum(TRACKS).optional(),
  /** A home, outer home or arrival signal: whatever stops at it is outside the station. */
  home: z.literal(true).optional(),
  basis: basisSchema.optional(),
});

const lineSchema = z.object({
  id: slugText,
  name: nameText,
  /** Whether an Up train runs towards higher or lower meterages. */
  up: z.enum(["rising", "falling"]),
  /** In rising metres. The first and the last are the line's ends. */
  places: z.array(placeSchema).min(2).max(1000),
  /** These three each cover the line from end to end, in rising metres. */
  tracks: z.array(z.object({ ...stretch, mains: z.literal([1, 2, 3]) })).max(1000),
  speeds: z.array(z.object({ ...stretch, passengerKmh: speedKmh, freightKmh: speedKmh })).max(1000),
  systems: z.array(z.object({ ...stretch, system: z.enum(["automatic", "track-warrant", "midland"]) })).max(1000),
  markers: z.array(markerSchema).max(NETWORK_LIMITS.signalsAndPointsOnLine).optional(),
});

/** A length of one line, with `from` no greater than `to`. A point has both the same. */
const spanSchema = z.object({ line: slugText, ...stretch });

const named = { id: slugText, name: nameText };

export const networkSchema = z.object({
  name: nameText,
  /** Shown to whoever signs in, such as that the network is a sample. */
  notice: noteText.optional(),
  timeZone: nameText,
  centres: z.array(z.object(named)).min(1).max(100),
  /** `areas` are those that the desk usually works. A relief desk has none. */
  desks: z.array(z.object({ ...named, centre: slugText, areas: z.array(slugText).max(50) })).max(500),
  lines: z.array(lineSchema).min(1).max(500),
  /** A `metro` diagram's services are handed over as one item while they run normally (manual 3.9.1). */
  diagrams: z.array(z.object({ ...named, metro: z.boolean().optional() })).max(200),
  /** In the order in which they are drawn, top to bottom. Every metre of track is in exactly one. */
  areas: z.array(z.object({ ...named, diagram: slugText, spans: z.array(spanSchema).min(1).max(50) })).max(1000),
  instructions: z.array(instructionSchema).max(2000).optional(),
  signalBoxes: z.array(signalBoxSchema).max(500).optional(),
});

export type Network = z.infer<typeof networkSchema>;
export type Line = z.infer<typeof lineSchema>;
export type Place = z.infer<typeof placeSchema>;
export type Marker = z.infer<typeof markerSchema>;
export type MarkerId = z.infer<typeof markerIdSchema>;
export type Span = z.infer<typeof spanSchema>;
export type Area = Network["areas"][number];
export type Desk = Network["desks"][number];
export type Diagram = Network["diagrams"][number];
export type SafeWorkingSystem = Line["systems"][number]["system"];

/** A point on a line. `place` is the id of the place there, when it was given as one. */
export interface Point {
  line: string;
  metres: number;
  place?: string;
}
