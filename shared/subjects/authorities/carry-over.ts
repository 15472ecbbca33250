import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import { filterValues } from "#shared/base/records.ts";
import type { Instant } from "#shared/base/units.ts";
import { DAY_MS, HOUR_MS } from "#shared/base/units.ts";
import type { Authority } from "#shared/model/authority.ts";
import { cancelledBy, isForTrain, isOpen, sameAddressee, standingAuthorities } from "#shared/model/authority.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Train } from "#shared/model/train.ts";
import { isOnTheRailway, verifiedTimes } from "#shared/model/train.ts";
import { samePoint } from "#shared/network/steps.ts";
import type { Midnight } from "#shared/subjects/contract/subject.ts";
import { clearancesStillNeeded } from "./rules/last-clear.ts";

/** An authority that has ended is kept for this long, so that a train's run under it is not taken to have had none. */
const ENDED_KEPT_MS = 3 * HOUR_MS;

/** Whether an authority that has ended is the latest word of a train that may still be on the railway. */
function stillLocatesItsTrain(authority: Authority, state: DiagramState, now: Instant): boolean {
  const { addressee, issued, ended } = authority;
  if (!addressee.train || !issued || !ended || authority.home) return false;
  const isLater = (other: Authority) =>
    sameAddressee(other, authority) && other.ended?.how === "cleared" && other.ended.at > ended.at;
  const rows = Object.values(state.trains).filter(({ number }) => isForTrain(authority, number));
  const isHeardSince = (train: Train) => {
    const last = verifiedTimes(train).at(-1);
    const endedThere = !!last && last.time > issued.at && !isOnTheRailway(train) && !samePoint(last, authority.from);
    return (train.gone?.at ?? last?.time ?? 0) > ended.at || (endedThere && ended.vacated !== "loop");
  };
  const isSuperseded =
    Object.values(state.authorities).some(isLater) ||
    (rows.length > 0 && rows.every(isHeardSince) && !rows.some(isOnTheRailway));
  return !isSuperseded && (rows.some(isOnTheRailway) || ended.at > now - AUTHORITY_LIMITS.lastsMs);
}

/** The authorities that one has cancelled in turn. Calls that were made under them still free the track behind. */
function predecessorsOf(authority: Authority, state: DiagramState): Authority[] {
  const old = cancelledBy(authority, state);
  return old?.movement === "proceeds" ? [old, ...predecessorsOf(old, state)] : [];
}

/** Manual 2.2: whatever is open runs on into the next day with its number, and still blocks. */
export function authoritiesCarriedOver(state: DiagramState, { now, briefingSince }: Midnight): Partial<DiagramState> {
  const endedAt = ({ ended }: Authority) => ended?.at ?? now;
  const ended = Object.values(state.authorities).filter((one) => one.issued && one.ended);
  const recent = ended.filter((one) => endedAt(one) > now - ENDED_KEPT_MS).sort((a, b) => endedAt(b) - endedAt(a));
  const locating = ended.filter((one) => stillLocatesItsTrain(one, state, now));
  const replaced = standingAuthorities(state).flatMap((one) => predecessorsOf(one, state));
  const kept = new Set([...new Set([...locating, ...replaced, ...recent])].slice(0, AUTHORITY_LIMITS.endedKept));
  const dropped = recent.find((one) => !kept.has(one));
  return {
    authorities: filterValues(state.authorities, (one) => isOpen(one) || one.revised > briefingSince || kept.has(one)),
    authoritiesKept: { since: dropped ? endedAt(dropped) : now - ENDED_KEPT_MS },
    clearances: Object.fromEntries(clearancesStillNeeded(state.clearances).slice(0, AUTHORITY_LIMITS.clearancesKept)),
    acknowledged: filterValues(state.acknowledged, ({ at }) => at > now - 2 * DAY_MS),
  };
}
