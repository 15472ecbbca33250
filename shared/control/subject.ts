import { RECORD_LIMITS } from "../limits/record.ts";
import { keeping, type Subject } from "../record/subject.ts";
import { HOUR_MS } from "../time/units.ts";
import { briefItem, queryItem, repeatItem } from "./brief-item.ts";
import { isOpen } from "./handover.ts";
import { acceptHandover, signOff } from "./sign-off.ts";
import { leaveAreas, requestHandover, signOn } from "./sign-on.ts";
import { abandonHandover, confirmPreparation, startHandover } from "./start-handover.ts";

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
    abandonHandover,
  ],
  carryOver: (state, { now }) => ({
    holders: state.holders,
    // A spell that has ended is kept for as long as its controller's queued facts may still arrive.
    duties: keeping(state.duties, ({ until = now }) => until >= now - RECORD_LIMITS.queuedForMs),
    handovers: keeping(state.handovers, isOpen),
    handoverRequests: keeping(state.handoverRequests, ({ at }) => at > now - HOUR_MS),
  }),
};
