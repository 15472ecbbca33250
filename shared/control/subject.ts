import { HANDOVER_LIMITS } from "../limits/handover.ts";
import { RECORD_LIMITS } from "../limits/record.ts";
import { takeItem } from "../packs/take-item.ts";
import { keeping, type Subject } from "../record/subject.ts";
import { HOUR_MS } from "../time/units.ts";
import { briefItem, checkItem, queryItem, repeatItem } from "./brief-item.ts";
import { isOpen } from "./handover.ts";
import { receiveHandover } from "./receive-handover.ts";
import { releaseAreas } from "./release.ts";
import { acceptHandover, recordSpokenSignOff, signOff } from "./sign-off.ts";
import { leaveAreas, requestHandover, signOn } from "./sign-on.ts";
import { abandonHandover, confirmPreparation, restartHandover, startHandover } from "./start-handover.ts";
import { authoriseHandover, authoriseTakeover } from "./takeover.ts";

export const control: Subject = {
  commands: [
    signOn,
    leaveAreas,
    requestHandover,
    startHandover,
    confirmPreparation,
    briefItem,
    repeatItem,
    queryItem,
    signOff,
    acceptHandover,
    restartHandover,
    abandonHandover,
    receiveHandover,
    authoriseHandover,
    authoriseTakeover,
    takeItem,
    checkItem,
    recordSpokenSignOff,
    releaseAreas,
  ],
  carryOver: (state, { now }) => ({
    holders: state.holders,
    // A spell that has ended is kept for as long as its controller's queued facts may still arrive.
    duties: keeping(state.duties, ({ until = now }) => until >= now - RECORD_LIMITS.queuedForMs),
    handovers: keeping(state.handovers, isOpen),
    handoverRequests: keeping(state.handoverRequests, ({ at }) => at > now - HOUR_MS),
    releases: keeping(state.releases, ({ away }) => away.length > 0),
    releasesUsed: keeping(state.releasesUsed, (at) => at > now - HANDOVER_LIMITS.usedReleasesKeptMs),
  }),
};
