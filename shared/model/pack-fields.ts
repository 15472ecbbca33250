import { z } from "zod";
import { HANDOVER_LIMITS } from "#shared/base/limits/handover.ts";
import { idText, NO_CONTROLS, slugText } from "#shared/base/limits/text.ts";
import { epochMs } from "#shared/base/time/schemas.ts";
import { metresSchema } from "#shared/network/network.ts";
import { MAINS, TRACKS } from "#shared/network/roads.ts";
import { TRAIN_EVENTS } from "./train.ts";

// The field schemas that a handover pack is built from. A pack comes from outside, so each has a bound.

export const packText = z
  .string()
  .max(HANDOVER_LIMITS.packTextCharacters)
  .regex(NO_CONTROLS, "must not contain control characters");
export const packCount = z.int().min(0).max(1e9);
export const trueFlag = z.literal(true);
export const packList = <Item extends z.ZodType>(item: Item) => z.array(item).max(HANDOVER_LIMITS.packList);

export const packTrack = z.enum(TRACKS);
export const packPoint = z.object({ line: slugText, metres: metresSchema, place: slugText.optional() });
export const packSighting = packPoint.extend({
  event: z.enum(TRAIN_EVENTS),
  time: epochMs,
  track: packTrack.optional(),
});
export const packSpan = z
  .object({ line: slugText, from: metresSchema, to: metresSchema })
  .refine(({ from, to }) => from <= to, "must not end before it starts");

/** A thing's name on every installation. */
export const packId = z.string().regex(/^pack-[0-9a-f]{20}$/, "is not the id of a pack's item");
export const journeyId = idText.regex(/^\d{4}-\d\d-\d\d\/./, "is not the id of a train's journey");

export const packSite = z.object({
  span: packSpan,
  name: packText,
  places: packList(slugText),
  main: z.enum(MAINS).optional(),
});
