import { AUTHORITY_LIMITS } from "../limits/authorities.ts";
import { keeping, type Subject } from "../record/subject.ts";
import { isRunning } from "../trains/train.ts";
import { attention } from "./attention.ts";
import { isOpen, sameName } from "./authority.ts";
import { BOUNDARY_COMMANDS } from "./boundaries.ts";
import { briefing, findings } from "./briefing.ts";
import { KINDS } from "./kinds.ts";
import { clearancesStillNeeded } from "./last-clear.ts";
import { LIFE_COMMANDS } from "./life.ts";
import { numberAuthority } from "./numbering.ts";

export const authorities: Subject = {
  commands: [
    ...Object.values(KINDS).flatMap(({ commands }) => commands),
    ...LIFE_COMMANDS,
    numberAuthority,
    ...BOUNDARY_COMMANDS,
  ],
  /** Manual 2.2: whatever is open runs on into the next day with its number, and still blocks. */
  carryOver(state, { briefingSince }) {
    const running = Object.values(state.trains).filter(isRunning);
    const needed = clearancesStillNeeded(state.clearances, (name) =>
      running.some(({ number }) => sameName(number, name)),
    );
    return {
      authorities: keeping(state.authorities, (authority) => isOpen(authority) || authority.revised > briefingSince),
      clearances: Object.fromEntries(needed.slice(0, AUTHORITY_LIMITS.clearancesKept)),
    };
  },
  briefing,
  findings,
  attention,
};
