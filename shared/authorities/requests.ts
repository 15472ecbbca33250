import { z } from "zod";
import { AUTHORITY_LIMITS } from "../limits/authorities.ts";
import { idText, lineText, nameText, slugText } from "../limits/text.ts";
import { locationSchema } from "../network/location.ts";
import type { Situation } from "../record/command.ts";
import { invalid } from "../record/refusal.ts";
import { DAY_MS, type Instant } from "../time/units.ts";
import { trainText as trainNumber } from "../trains/find-train.ts";
import type { Addressee, Authority } from "./authority.ts";

export const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).max(AUTHORITY_LIMITS.listed);

export const trainText = trainNumber.transform((number) => number.toUpperCase());

export const addresseeSchema = z
  .union(
    [z.strictObject({ train: trainText }), z.strictObject({ gang: nameText })],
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
  verified: listOf(trainText).optional(),
  departure: departureSchema.optional(),
};

export function requireAhead(time: Instant, now: Instant, field: string): Instant {
  if (time <= now) throw invalid("time-passed", "That time has already passed.", field);
  if (time > now + AUTHORITY_LIMITS.lastsMs)
    throw invalid("too-long", `An authority lasts at most ${AUTHORITY_LIMITS.lastsMs / DAY_MS} days.`, field);
  return time;
}

export function authorityNamed({ state }: Pick<Situation, "state">, id: string, field = "authority"): Authority {
  const authority = state.authorities[id];
  if (!authority) throw invalid("unknown-authority", "There is no such authority on this diagram today.", field);
  return authority;
}
