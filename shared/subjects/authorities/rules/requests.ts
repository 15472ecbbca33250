import { z } from "zod";
import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import { idText, lineText, nameText, slugText } from "#shared/base/limits/text.ts";
import { invalid } from "#shared/base/refusal.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { DAY_MS, type Instant } from "#shared/base/units.ts";
import type { Addressee } from "#shared/model/authority-terms.ts";
import { trainText as trainNumber } from "#shared/model/find-train.ts";
import { locationSchema } from "#shared/network/location.ts";

export const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).max(AUTHORITY_LIMITS.listed);

export const trainNumberText = trainNumber.transform((number) => number.toUpperCase());

export const addresseeSchema = z
  .union(
    [z.strictObject({ train: trainNumberText }), z.strictObject({ gang: nameText })],
    'must be { "train": "51" } or { "gang": "Name" }',
  )
  .transform((to): Addressee => ("train" in to ? { name: to.train, train: true } : { name: to.gang }));

export const limitsSchema = z.strictObject({ from: locationSchema, to: locationSchema });

/** The controller's confirmation that blocking is applied: `true`, or between which signals. */
export const blockingSchema = z
  .union([z.boolean(), lineText])
  .transform((given) => (given === false ? undefined : { between: given === true ? undefined : given }));

export const departureSchema = z.strictObject({ bulletin: nameText, rule: nameText });

/** What every request to prepare an authority may say. */
export const preparing = {
  line: slugText,
  cancels: idText.optional(),
  verified: listOf(trainNumberText).optional(),
  departure: departureSchema.optional(),
};

export function requireAhead(time: Instant, now: Instant, field: string): Instant {
  if (time <= now) throw invalid("time-passed", "That time has already passed.", field);
  if (time > now + AUTHORITY_LIMITS.lastsMs)
    throw invalid("too-long", `An authority lasts at most ${AUTHORITY_LIMITS.lastsMs / DAY_MS} days.`, field);
  return time;
}

export const nextTrainSchema = z.strictObject({ train: trainNumberText, expected: instantText }).optional();
