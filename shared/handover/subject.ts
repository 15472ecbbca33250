import { HANDOVER_LIMITS } from "#shared/base/limits/handover.ts";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { filterValues } from "#shared/base/records.ts";
import { DAY_MS, HOUR_MS } from "#shared/base/units.ts";
import type { Tag } from "#shared/model/entry-words.ts";
import { isOpenHandover } from "#shared/model/handover.ts";
import { type Subject, titled } from "#shared/subjects/contract/subject.ts";
import { briefItem, checkItem, queryItem, repeatItem } from "./brief-item.ts";
import { endMandate, grantMandate } from "./mandates.ts";
import { receiveHandover } from "./receive-handover.ts";
import { releaseAreas } from "./release.ts";
import { acceptHandover, recordSpokenSignOff, signOff } from "./sign-off.ts";
import { leaveAreas, requestHandover, signOn } from "./sign-on.ts";
import { abandonHandover, confirmPreparation, restartHandover, startHandover } from "./start-handover.ts";
import { takeItem } from "./take-item.ts";
import { authoriseHandover, authoriseTakeover } from "./takeover.ts";

export const handovers = {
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
    grantMandate,
    endMandate,
  ],
  readsNextDoor: true,
  empty: () => ({
    holders: {},
    duties: {},
    mandates: {},
    handovers: {},
    handoverRequests: {},
    releases: {},
    releasesUsed: {},
  }),
  carryOver: (state, { now }) => ({
    holders: state.holders,
    // A spell that has ended is kept for as long as its controller's queued facts may still arrive.
    duties: filterValues(state.duties, ({ until = now }) => until >= now - RECORD_LIMITS.queuedForMs),
    mandates: filterValues(state.mandates, ({ ended = now }) => ended > now - DAY_MS),
    handovers: filterValues(state.handovers, isOpenHandover),
    handoverRequests: filterValues(state.handoverRequests, ({ at }) => at > now - HOUR_MS),
    releases: filterValues(state.releases, ({ away }) => away.length > 0),
    releasesUsed: filterValues(state.releasesUsed, (at) => at > now - HANDOVER_LIMITS.usedReleasesKeptMs),
  }),
  acrossMidnight: (_, { holders }) => ({ holders }),
  things: (state) => [
    ...titled(state.mandates, ({ kind }) => `Desk ${kind}`),
    ...Object.values(state.handovers).map(({ id, outgoing, incoming }) => ({
      id,
      title: `Handover from ${outgoing.name} to ${incoming.name}`,
      tags: [outgoing, incoming].map(({ name }): Tag => ["person", name]),
    })),
  ],
} satisfies Subject;
