import { isShortOf, isSo, whereabouts } from "./answers.ts";
import { checkRefusal, isPlainlySafe } from "./checks.ts";
import { startWork } from "./gangs.ts";
import { enterReportsDue } from "./reports.ts";
import { requestForGang, requestForTrain } from "./requests.ts";
import { diagramsAt, isMain, isSignalled, locationOf, sectionsOver, stationAt } from "./track.ts";
import { reroute } from "./trains.ts";

/** How many times the controller goes back to a refused request. */
const PATIENCE = 4;

const trainsShortOf = (railway, { holder, sections }) =>
  railway.trains.filter((train) => train !== holder && isShortOf(train, sections)).map(({ name }) => name);

/** Asks a crew the refusal's question, or else where it is. Returns whether that put anything on the record. */
async function enquire(railway, office, diagram: string, { question }) {
  const train = question?.body.train && railway.trainNumbered(question.body.train.split("/")[1]);
  if (!train) return false;
  const isYes = isSo(train, question);
  const said = isYes ? { diagram, ...question } : train.passages.length > 0 && whereabouts(railway, train);
  if (!said || (!isYes && train.heardAt >= train.movedAt)) return false;
  const { refusal } = await office.send(said.diagram, said.command ?? "confirm-train", said.body);
  if (refusal) return false;
  railway.count("question answered");
  train.isKnown = true;
  if (said.body.event === "arrived") train.heardAt = railway.now;
  return true;
}

/** Sends a command until it is allowed, or there is nothing more that can truthfully be said for it. */
async function press(railway, office, grant, command: string, body) {
  let verified = railway.isOrderly || railway.chance(0.3);
  for (let tries = 1; ; tries++) {
    const said = verified ? { ...body, verified: trainsShortOf(railway, grant) } : body;
    const answer = await office.send(grant.diagram, command, said);
    const { refusal } = answer;
    if (!refusal) return answer;
    railway.count(`refused: ${refusal.code}`);
    if (railway.makesCheck(4)) checkRefusal(railway, grant, refusal);
    if (tries === PATIENCE) return answer;
    if (refusal.extras.field === "verified" && !verified && railway.chance(0.6)) verified = true;
    else if (!(await enquire(railway, office, grant.diagram, refusal.extras))) return answer;
  }
}

async function prepare(railway, office, grant) {
  railway.count(grant.isFalse ? "false place stated" : "request");
  if (railway.isOrderly && isPlainlySafe(railway, grant)) railway.count("plainly safe request");
  const { id } = await press(railway, office, grant, `prepare-${grant.kind}`, grant.body);
  if (!id) return;
  const { number, crossings, providesFor = [] } = await office.formOf(grant.diagram, id);
  // A hi-rail keeps behind the trains that its form says it follows, if they truly are ahead of it.
  const followed = (grant.kind === "occupancy" ? providesFor : [])
    .map(railway.trainNumbered)
    .filter(({ spot }) => spot.line !== grant.line || (spot.from - grant.from) * grant.heading > 0);
  railway.grants.push(
    Object.assign(grant, {
      ...{ id, number, preparedAt: railway.now, readOutAt: railway.inMinutes(0, railway.pick([0, 0, 4])) },
      follows: new Set(followed),
      waits:
        crossings?.map(({ train, at, ...how }) => ({ train: railway.trainNumbered(train), place: at.place, ...how })) ??
        grant.waits,
    }),
  );
}

const forget = (railway, grant) => {
  railway.grants = railway.grants.filter((other) => other !== grant);
};

/** A train takes the way that its authority gives it, if it is where that starts. */
function setOut({ holder: train, route, isOnward }) {
  train.isKnown = true;
  if (!isOnward && route[0].from.id === train.spot.place && route !== train.route) reroute(train, route);
}

async function issue(railway, office, grant) {
  const { id: authority, diagram, holder, kind } = grant;
  const others = new Set(grant.sections.flatMap(diagramsAt).filter((other) => other !== diagram));
  for (const other of others) await office.send(other, "agree-authority", { authority });
  const limit = locationOf(grant.line, grant.to);
  // A gang that has finished wants no reissue.
  const isWanted = holder.route || !grant.cancels?.isFulfilled;
  const isIssued = isWanted && !(await press(railway, office, grant, "issue-authority", { authority, limit })).refusal;
  if (!isIssued) {
    await office.send(diagram, "withdraw-authority", { authority });
    return forget(railway, grant);
  }
  grant.isIssued = true;
  forget(railway, grant.cancels);
  railway.count(`${kind} to a ${holder.route ? "train" : grant.works ? "gang" : "hi-rail"}`);
  if (grant.cancels) railway.count("reissue");
  if (grant.isFoulTime) railway.count("foul time");
  if (grant.waits.length > 0) railway.count(`${kind} that waits for a train`);
  if (grant.follows.size > 0) railway.count("hi-rail behind a train");
  if (others.size > 0) railway.count("authority on two diagrams");
  if (holder.route) setOut(grant);
  else startWork(railway, grant);
}

/** A train that stands on the main at its warrant's limit is not clear of it. */
async function clear(railway, office, grant) {
  const { id: authority, diagram, holder, kind, number, line, to } = grant;
  const isAtLimit = kind === "warrant" && holder.route && holder.spot.place === stationAt(line, to);
  if (isAtLimit && isMain(holder.spot.road)) return;
  const vacated = isAtLimit && holder.spot.road !== grant.enter ? holder.spot.road : undefined;
  const body = { authority, addressee: holder.name, number, vacated };
  if (!(await office.send(diagram, "clear-authority", body)).refusal) forget(railway, grant);
}

/** Blocking comes off behind a hi-rail that has called clear of a station. */
async function recordCall(office, grant) {
  const { id: authority, diagram, line, to, road, callsClearOf: metres } = grant;
  grant.callsClearOf = undefined;
  await office.send(diagram, "record-authority-call", { authority, at: locationOf(line, metres) });
  const farEnd = grant.sections.filter(({ place }) => place && place === stationAt(line, to));
  grant.sections = [...sectionsOver(line, metres, to, road), ...farEnd];
}

/** A train that has started runs on, cancelled or not. One that has not started stays where it is. */
async function cancel(railway, office, train) {
  const hasStarted = train.passages.length > 0;
  if (!train.calls || train.isCancelled || train.hasGone || railway.grantsOf(train).length > 0) return;
  if (hasStarted && !train.isKnown) return;
  train.isCancelled = true;
  train.hasGone = !hasStarted;
  for (const diagram of railway.ground.diagrams)
    await office.send(diagram, "cancel-train", { train: train.name, reason: "No crew" }, "planner1");
  railway.count(hasStarted ? "running train cancelled" : "train cancelled");
}

function* requests(railway) {
  const { chance, now } = railway;
  const isFree = (holder) => railway.grantsOf(holder).every(({ isIssued }) => isIssued);
  for (const train of railway.trains.filter((one) => !one.hasGone && isFree(one))) {
    const isWaiting = train.spot.place && now >= train.waitsUntil && train.route[0] && !isSignalled(train.route[0]);
    const hasStarted = train.passages.length > 0;
    if (chance(isWaiting ? 0.25 : hasStarted ? 0.05 : 0)) yield requestForTrain(railway, train);
  }
  for (const gang of railway.gangs.filter(isFree))
    if (chance(gang.spot ? 0.02 : railway.grantsOf(gang).length > 0 ? 0 : 0.05)) yield requestForGang(railway, gang);
}

/** A minute's work at the desk. */
export async function control(railway, office) {
  const { chance, isOrderly } = railway;
  for (const grant of railway.grants)
    if (grant.isFulfilled && (isOrderly || chance(0.4))) await clear(railway, office, grant);
    else if (grant.callsClearOf !== undefined) await recordCall(office, grant);
  if (chance(0.01)) await cancel(railway, office, railway.pick(railway.trains));
  for (const grant of requests(railway))
    if (grant) {
      await enterReportsDue(railway, office);
      await prepare(railway, office, grant);
    }
  for (const grant of railway.grants)
    if (!grant.isIssued && grant.readOutAt <= railway.now) await issue(railway, office, grant);
}
