import { attempt, Refusal } from "#shared/base/refusal.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import type { Order } from "#shared/ledger/command.ts";
import { type Authority, directionOf, isForTrain, spanOf, standingAuthorities } from "#shared/model/authority.ts";
import { numberOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { holds } from "#shared/model/duty.ts";
import { lastTime, type Train } from "#shared/model/train.ts";
import { hasReached, isCrossingStation, locationOf, systemsOn } from "#shared/network/geography.ts";
import { spanBetween } from "#shared/network/lookup.ts";
import type { SafeWorkingSystem } from "#shared/network/network.ts";
import { type Run, type RunPoint, spotsOf } from "#shared/network/timetable/run.ts";
import { headingOf } from "#shared/network/track.ts";
import { passageOver } from "#shared/planning/passage.ts";
import { type CommandBodies, commandFor, decide, order } from "#shared/railway/commands.ts";
import { sectionsOf } from "#shared/subjects/authorities/rules/doubts.ts";
import { approachingLimits } from "#shared/subjects/authorities/rules/expected.ts";
import { areasEnteredHere } from "#shared/subjects/authorities/rules/reach.ts";
import { stillToTell } from "#shared/subjects/authorities/telling.ts";

/** A train is given its authority this long before it needs it (manual 12.9.8). */
const AHEAD_MS = 15 * MINUTE_MS;
const WORK_MINUTES = [70, 50, 35, 20];
const REST_MS = 35 * MINUTE_MS;
const CLEARS_EARLY_MS = 4 * MINUTE_MS;

/** The order that prepares an authority for some work, given the time by which it must be clear. */
type Work = (clearBy: string) => Order;
type OccupancyDetails = Partial<CommandBodies["prepare-occupancy"]>;
type PermitDetails = Pick<CommandBodies["prepare-permit"], "reason" | "tracks">;

const km = (from: number, to: number) => ({ from: { km: from }, to: { km: to } });

function occupancy(line: string, caller: string, from: number, more: OccupancyDetails): Work {
  const body = { line, caller, protection: "blocking", blocking: true, at: { km: from } } as const;
  return (clearBy) => order("prepare-occupancy", { ...body, ...more, clearBy });
}

function permit(line: string, officer: string, from: number, to: number, more: PermitDetails): Work {
  const body = { line, officer, at: { km: from }, ...km(from, to), blocking: true, bulletin: "355" };
  return (clearBy) => order("prepare-permit", { ...body, ...more, clearBy });
}

function gangWarrant(line: string, gang: string, from: number, to: number): Work {
  const body = { line, addressee: { gang }, at: { km: from }, workBetween: km(from, to) };
  return (clearBy) => order("prepare-warrant", { ...body, clearBy });
}

/** Work that goes on whenever the trains leave a gap, by diagram and addressee. */
const WORK: Record<string, Record<string, Work>> = {
  waikato: {
    "Officer 1": permit("nimt", "Officer 1", 551, 557, { tracks: ["down-main"], reason: "Resleepering" }),
    74254: occupancy("nimt", "74254", 612, { proceed: km(612, 626), tracks: ["up-main"] }),
  },
  "bay-of-plenty": {
    "Officer 2": permit("kinleith", "Officer 2", 20, 31, { reason: "Bridge repairs" }),
    61002: occupancy("ecmt", "61002", 107, { proceed: km(107, 133), vehicle: "multiple-hi-rail" }),
    61118: occupancy("ecmt", "61118", 46.2, { protection: "foul-time", blocking: false, work: "Culvert inspection" }),
    "Gang 7": gangWarrant("murupara", "Gang 7", 8, 17.5),
  },
  midland: { 83310: occupancy("midland", "83310", 152, { workBetween: km(152, 160) }) },
  auckland: { 52040: occupancy("mission-bush", "52040", 2, { workBetween: km(2, 6) }) },
  wellington: { 47115: occupancy("melling", "47115", 2.1, { work: "Signal maintenance" }) },
};

/** The authority that an order would prepare, if the rules allow it. */
function dryRun(draft: Order, situation: Situation): Authority | undefined {
  const decided = attempt(() => decide(commandFor(draft), draft.body, { ...situation, newId: "trial" }));
  return decided instanceof Refusal ? undefined : (decided.fact as Authority);
}

function workToStart(situation: Situation): Order[] {
  const { state, diagram, now } = situation;
  return Object.entries(WORK[diagram] ?? {}).flatMap(([name, work]) => {
    const resting = Object.values(state.authorities).some(
      ({ addressee, ended }) => addressee.name === name && (ended?.at ?? now) > now - REST_MS,
    );
    const until = (minutes: number) => work(toInstantText(now - (now % MINUTE_MS) + minutes * MINUTE_MS));
    const draft = resting ? undefined : dryRun(until(Math.min(...WORK_MINUTES)), situation);
    if (!draft) return [];
    // A train whose authority ends short of the limits is not approaching them, but will soon ask to.
    const booked =
      draft.kind === "warrant"
        ? situation.schedule.flatMap(({ points }) => passageOver(spotsOf(points), spanOf(draft))?.enters.time ?? [])
        : [];
    // A train that enters any section which the limits touch raises the alarm.
    const sections = { ...draft, holds: sectionsOf(situation.network, draft.holds) };
    const expected = approachingLimits(sections, situation).map(({ enters }) => enters);
    const next = Math.min(...[...expected, ...booked].filter((enters) => enters > now - 2 * AHEAD_MS));
    // A train's warrant is needed well before the train is.
    const margin = draft.kind === "warrant" ? 50 * MINUTE_MS : 5 * MINUTE_MS;
    const fits = (minutes: number) => now + minutes * MINUTE_MS + margin < next && dryRun(until(minutes), situation);
    const minutes = WORK_MINUTES.find(fits);
    return minutes ? until(minutes) : [];
  });
}

/** A run that lies wholly on one line. */
interface Journey {
  run: Run;
  first: RunPoint;
  last: RunPoint;
}

function journeysUnder(system: SafeWorkingSystem, { schedule, network }: Situation): Journey[] {
  return schedule.flatMap((run) => {
    const [first] = run.points;
    const last = run.points.at(-1);
    if (!first || first.line !== last?.line) return [];
    return systemsOn(network, spanBetween(first.line, first.metres, last.metres)).includes(system)
      ? { run, first, last }
      : [];
  });
}

/** Where a train meets each opposing one: the first place that the other has reached by the time it leaves. */
function meetings({ run, first, last }: Journey, all: Journey[]) {
  return all.flatMap((other) => {
    if (headingOf(other.first, other.last) === headingOf(first, last)) return [];
    if (other.last.arrive < first.depart - 2 * AHEAD_MS) return [];
    const there = (point: RunPoint) => other.run.points.find(({ place }) => place === point.place);
    const at = run.points.find((point) => (there(point)?.arrive ?? Infinity) <= point.depart);
    const earlier = at && (at.arrive - (there(at)?.arrive ?? 0) || headingOf(first, last)) < 0;
    return at && !(at === last && other.first.depart > last.arrive + 2 * AHEAD_MS)
      ? { at, train: other.run.train, earlier }
      : [];
  });
}

/** Where a train's next authority starts, if it will soon need one. */
function frontierOf({ run, first, last }: Journey, { state, now }: Situation): RunPoint | undefined {
  const train = state.trains[run.id];
  if (train?.finished || train?.cancelled || last.arrive < now || first.depart > now + AHEAD_MS) return undefined;
  const held = standingAuthorities(state).findLast((one) => isForTrain(one, run.train));
  const reached = held?.to ?? (train && lastTime(train)) ?? run.points.findLast(({ depart }) => depart < now) ?? first;
  const from = run.points.find(({ metres }) => metres === reached.metres);
  return from && from !== last && from.depart < now + AHEAD_MS ? from : undefined;
}

/** From crossing to crossing. The first to arrive takes the loop, and goes on after the arrival of the other. */
function warrantsDue(situation: Situation): Order[] {
  const journeys = journeysUnder("track-warrant", situation);
  return journeys.flatMap((journey) => {
    const from = frontierOf(journey, situation);
    if (!from) return [];
    const met = meetings(journey, journeys).filter(({ at }) => isCrossingStation(situation.network, at));
    const to =
      met
        .map(({ at }) => at)
        .sort((a, b) => a.arrive - b.arrive)
        .find(({ arrive }) => arrive > from.arrive) ?? journey.last;
    const roadAt = (point: RunPoint) => {
      if (point === journey.first || point === journey.last) return "siding";
      return met.some(({ at, earlier }) => at === point && earlier) ? "loop" : "main";
    };
    const body = {
      line: from.line,
      addressee: { train: journey.run.train },
      at: { place: from.place },
      standing: roadAt(from),
      proceed: { from: { place: from.place }, to: { place: to.place }, enter: roadAt(to) },
    } as const;
    const conditional = met
      .filter(({ at }) => at === from)
      .map(({ train }) => order("prepare-warrant", { ...body, after: { event: "arrival", of: train } }));
    return [order("prepare-warrant", body), ...conditional].find((draft) => dryRun(draft, situation)) ?? [];
  });
}

function instructionsDue(situation: Situation): Order[] {
  const journeys = journeysUnder("midland", situation);
  return journeys.flatMap((journey) => {
    const from = frontierOf(journey, situation);
    if (!from) return [];
    const crossings = meetings(journey, journeys)
      // A train that was under way when the demo began has made any crossing at the place that it last left.
      .filter(({ at }) => (from.depart < situation.now ? at.arrive > from.arrive : at.arrive >= from.arrive))
      .map(({ at, train }) => ({ train, at: { place: at.place } }));
    const draft = order("prepare-instruction", {
      line: from.line,
      train: journey.run.train,
      from: { place: from.place },
      to: { place: journey.last.place },
      crossings,
    });
    return dryRun(draft, situation) ? draft : [];
  });
}

function isFinishedWith(authority: Authority, { state, now }: Situation): boolean {
  const { addressee, clearBy, to, kind } = authority;
  if (!addressee.train) return (clearBy ?? Infinity) - CLEARS_EARLY_MS <= now;
  const isGone = (train: Train) => isForTrain(authority, train.number) && (train.gone?.at ?? 0) > authority.prepared.at;
  if (Object.values(state.trains).some(isGone)) return true;
  const seen = Object.values(state.trains)
    .flatMap((train) => (isForTrain(authority, train.number) && lastTime(train)) || [])
    .findLast(({ time }) => time > authority.prepared.at - AHEAD_MS);
  const standsOnTheMain =
    kind === "warrant" && authority.enter === "main" && seen?.event === "arrived" && seen.metres === to.metres;
  return !!seen && hasReached(seen, to, directionOf(authority)) && !standsOnTheMain;
}

function nextStep(authority: Authority, situation: Situation): Order[] {
  const { id, issued, to, addressee, home, prepared } = authority;
  // A person's authority that only enters the stand-in's area is theirs to read out and to clear.
  const isShared = areasEnteredHere(situation, authority).some((area) => !holds(situation, area));
  if (home || (isShared && prepared.user !== situation.who.user)) return [];
  if (issued) {
    const body = { authority: id, addressee: addressee.name, number: numberOf(authority) };
    return isFinishedWith(authority, situation) ? [order("clear-authority", body)] : [];
  }
  if (situation.now > prepared.at + AHEAD_MS / 3) return [order("withdraw-authority", { authority: id })];
  const das = authority.kind === "warrant" && addressee.train ? "set" : undefined;
  return [order("issue-authority", { authority: id, limit: locationOf(to), das })];
}

const tellings = (warrant: Authority, situation: Situation): Order[] =>
  stillToTell(warrant, situation).map(({ whom, station, inLoop }) =>
    order("record-told", { authority: warrant.id, whom, place: station.place ?? "", inLoop }),
  );

/** What a stand-in would send next, so that trains which run to time have their authorities and work gets its gaps. */
export const demoAuthorities = (situation: Situation): Order[] => [
  ...standingAuthorities(situation.state).flatMap((authority) => tellings(authority, situation)),
  ...standingAuthorities(situation.state).flatMap((authority) => nextStep(authority, situation)),
  ...warrantsDue(situation),
  ...instructionsDue(situation),
  ...workToStart(situation),
];
