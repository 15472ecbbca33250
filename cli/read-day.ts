import { InvalidArgumentError } from "commander";
import { dayText } from "#shared/base/time/schemas.ts";
import type { Day } from "#shared/base/units.ts";

export function readDay(text: string): Day {
  const day = dayText.safeParse(text);
  if (!day.success) throw new InvalidArgumentError(`It ${day.error.issues[0]?.message}.`);
  return day.data;
}
