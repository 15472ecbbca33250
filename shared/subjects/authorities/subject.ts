import type { Subject } from "#shared/subjects/contract/subject.ts";
import { CALL_COMMANDS } from "./addressee-calls.ts";
import { acknowledgeAlarm } from "./alarms/alarms.ts";
import { authorityAttention } from "./attention.ts";
import { substituteBlocking } from "./blocking.ts";
import { BOUNDARY_COMMANDS } from "./boundaries.ts";
import { alarmFindings, authorityBriefing, authorityFindings } from "./briefing.ts";
import { authoritiesCarriedOver } from "./carry-over.ts";
import { commencePermit } from "./commence.ts";
import { authorityThing } from "./describe.ts";
import { INSTRUCTION_COMMANDS } from "./instruction/commands.ts";
import { AUTHORITY_LEGEND } from "./legend.ts";
import { LIFE_COMMANDS } from "./life.ts";
import { authorityMarks } from "./marks.ts";
import { OCCUPANCY_COMMANDS } from "./occupancy/commands.ts";
import { agreeExtension, requestExtension } from "./occupancy/extend.ts";
import { authorityPacking } from "./packing.ts";
import { preparePermit } from "./permit/commands.ts";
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
    commencePermit,
    ...SWA_COMMANDS,
    ...INSTRUCTION_COMMANDS,
    leaveVehicles,
    ...LIFE_COMMANDS,
    ...CALL_COMMANDS,
    substituteBlocking,
    recordTold,
    numberAuthority,
    acknowledgeAlarm,
    ...BOUNDARY_COMMANDS,
  ],
  readsNextDoor: true,
  empty: () => ({ authorities: {}, clearances: {}, acknowledged: {}, authoritiesKept: {} }),
  carryOver: authoritiesCarriedOver,
  briefing: (scope) => authorityBriefing(scope).map((item) => reopenedByTelling(item, { ...scope, now: scope.asAt })),
  findings: (scope) => [...authorityFindings(scope), ...alarmFindings(scope)],
  attention: authorityAttention,
  things: (state) => Object.values(state.authorities).map(authorityThing),
  marks: authorityMarks,
  paintOrder: 4,
  legend: AUTHORITY_LEGEND,
  packings: [authorityPacking],
} satisfies Subject;
