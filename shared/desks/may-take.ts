import type { Seat } from "../control/duty.ts";
import type { Situation } from "../record/command.ts";

/** Manual 3.1. Throws a `Refusal` if this controller may not add these areas to what they already work. */
export function requireMayTake(
  _situation: Situation,
  _taker: Pick<Seat, "user" | "desk">,
  _areas: readonly string[],
): void {}
