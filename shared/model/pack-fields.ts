import { z } from "zod";
import { HANDOVER_LIMITS } from "#shared/base/limits/handover.ts";
import { idText, slugText } from "#shared/base/limits/text.ts";
import { metresSchema } from "#shared/network/network.ts";
import { TRACKS } from "#shared/network/track.ts";
import { TRAIN_EVENTS } from "./train.ts";

// What the parts of a pack are made of. A pack comes from outside, so each has a bound.

export const words = z
  .string()
  .max(HANDOVER_LIMITS.packTextCharacters)
  .regex(/^[^\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]*$/u, "must not contain control characters");
export const instant = z.number().min(0).max(Date.UTC(2200, 0));
export const count = z.int().min(0).max(1e9);
export const yes = z.literal(true);
export const packList = <Item extends z.ZodType>(item: Item) => z.array(item).max(HANDOVER_LIMITS.packList);

export const track = z.enum(TRACKS);
export const point = z.object({ line: slugText, metres: metresSchema, place: slugText.optional() });
export const sighting = point.extend({ event: z.enum(TRAIN_EVENTS), time: instant, track: track.optional() });
export const span = z
  .object({ line: slugText, from: metresSchema, to: metresSchema })
  .refine(({ from, to }) => from <= to, "must not end before it starts");

/** A thing's name on every installation. */
export const packId = z.string().regex(/^pack-[0-9a-f]{20}$/, "is not the id of a pack's item");
export const journeyId = idText.regex(/^\d{4}-\d\d-\d\d\/./, "is not the id of a train's journey");

export const site = z.object({
  span,
  name: words,
  places: packList(slugText),
  main: z.enum(["up-main", "down-main", "centre-main"]).optional(),
});
