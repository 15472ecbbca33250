import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import { filterValues } from "#shared/base/records.ts";
import { isOpen, sameName } from "#shared/model/authority.ts";
import { isRunning } from "#shared/model/train.ts";
import type { Subject } from "#shared/subjects/contract/subject.ts";
import { authorityAttention } from "./attention.ts";
import { substituteBlocking } from "./blocking.ts";
import { BOUNDARY_COMMANDS } from "./boundaries.ts";
import { authorityBriefing, authorityFindings } from "./briefing.ts";
import { authorityThing } from "./describe.ts";
import { INSTRUCTION_COMMANDS } from "./instruction/commands.ts";
import { AUTHORITY_LEGEND } from "./legend.ts";
import { LIFE_COMMANDS } from "./life.ts";
import { authorityMarks } from "./marks.ts";
import { OCCUPANCY_COMMANDS } from "./occupancy/commands.ts";
import { agreeExtension, requestExtension } from "./occupancy/extend.ts";
import { authorityPacking } from "./packing.ts";
import { preparePermit } from "./permit/commands.ts";
import { clearancesStillNeeded } from "./rules/last-clear.ts";
import { numberAuthority } from "./rules/numbering.ts";
import { SWA_COMMANDS } from "./swa/commands.ts";
import { recordTold, reopenedByTelling } from "./telling.ts";
import { leaveVehicles } from "./vehicles/kind.ts";
import { WARRANT_COMMANDS } from "./warrant/commands.ts";

export const authorities = {
  commands: [
    ...WARRANT_COMMANDS,
    ...OCCUPANCY_COMMANDS,
    requestExtension,
    agreeExtension,
    preparePermit,
    ...SWA_COMMANDS,
    ...INSTRUCTION_COMMANDS,
    leaveVehicles,
    ...LIFE_COMMANDS,
    substituteBlocking,
    recordTold,
    numberAuthority,
    ...BOUNDARY_COMMANDS,
  ],
  empty: () => ({ authorities: {}, clearances: {} }),
  /** Manual 2.2: whatever is open runs on into the next day with its number, and still blocks. */
  carryOver(state, { briefingSince }) {
    const running = Object.values(state.trains).filter(isRunning);
    const needed = clearancesStillNeeded(state.clearances, (name) =>
      running.some(({ number }) => sameName(number, name)),
    );
    return {
      authorities: filterValues(
        state.authorities,
        (authority) => isOpen(authority) || authority.revised > briefingSince,
      ),
      clearances: Object.fromEntries(needed.slice(0, AUTHORITY_LIMITS.clearancesKept)),
    };
  },
  briefing: (scope) => authorityBriefing(scope).map((item) => reopenedByTelling(item, scope)),
  findings: authorityFindings,
  attention: authorityAttention,
  things: (state) => Object.values(state.authorities).map(authorityThing),
  marks: authorityMarks,
  paintOrder: 4,
  legend: AUTHORITY_LEGEND,
  packings: [authorityPacking],
} satisfies Subject;
