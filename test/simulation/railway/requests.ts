import { report } from "./reports.ts";
import { isAhead } from "./signals.ts";
import { routeFrom } from "./timetable.ts";
import * as track from "./track.ts";
import { stopInSection } from "./trains.ts";

// What the controller asks for. None of it looks at whether the track is free.

const { NEAR_METRES, locationOf, spotAt } = track;

/** A request, and what it would mean on the ground if it were granted. */
function request(kind: string, holder, { line, from, to, road = "main", spots = [], ...terms }, body) {
  const meterages = [from, to].filter((metres) => !track.stationAt(line, metres));
  const stations = [...spots, ...meterages.flatMap((metres) => track.stationAround(line, metres, road))];
  return {
    ...{ kind, holder, line, from, to, road, heading: Math.sign(to - from), waits: [], ...terms },
    diagram: track.diagramOf(track.stepsOver(line, from, to)[0]),
    sections: [...track.sectionsOver(line, from, to, road), ...stations.filter(({ place }) => place)],
    ends: [from, to].flatMap((metres) => track.stationAt(line, metres) ?? []),
    body: { line, ...body, cancels: terms.cancels?.id },
  };
}

const limitsOf = ({ line, from, to }) => ({ from: locationOf(line, from), to: locationOf(line, to) });

/** Up to `most` steps of a route, for as long as it keeps to one line. */
function firstSteps(railway, route, most: number) {
  const steps = route.slice(0, railway.between(1, most));
  const change = steps.findIndex(({ line }) => line !== steps[0].line);
  return change < 0 ? steps : steps.slice(0, change);
}

/**
 * Where a train's next authority starts, and its way from there: where it is, where its last one ends, or somewhere
 * that it is not. A false place is given only if the record is up to date, as nothing else could show it up.
 */
function journeyFor(railway, train) {
  const { chance, pick, ground } = railway;
  const held = railway.grantsOf(train).filter(({ kind }) => kind !== "swa");
  const current = held.findLast(({ isFulfilled }) => !isFulfilled);
  const cancels = chance(0.9) ? (current ?? (chance(0.5) ? held[0] : undefined)) : undefined;
  const isOnRecord = train.spot.place && train.heardAt >= train.movedAt && train.passages.length > 0;
  if (isOnRecord && !current && chance(0.15)) {
    const elsewhere = pick(ground.places.filter((place) => place !== train.spot.place));
    return { route: routeFrom(railway, elsewhere), cancels, isFalse: true };
  }
  const onward = current ? train.route.findIndex(({ from }) => from.metres === current.to) : -1;
  if (onward > 0 && chance(0.4)) return { route: train.route.slice(onward), isOnward: true };
  if (!train.spot.place) return { route: train.route, from: train.spot.from, cancels };
  const goesElsewhere = train.route.length === 0 || (train.passages.length > 0 && chance(0.08));
  return { route: goesElsewhere ? routeFrom(railway, train.spot.place) : train.route, cancels };
}

function warrant(railway, train, limits) {
  const { chance, pick } = railway;
  const { line, from, to, isOnward, isFalse } = limits;
  const [start, end] = [from, to].map((metres) => track.stationAt(line, metres));
  const enter = pick([...(track.hasLoop(end) ? ["main", "loop", "loop", "loop"] : []), "main", "main", undefined]);
  const opposing = railway.grants.filter(
    (grant) => grant.holder.route && grant.holder !== train && grant.heading !== Math.sign(to - from),
  );
  const awaited = start && chance(0.8) ? pick(opposing)?.holder : undefined;
  const standing = track.isMain(train.spot.road) ? "main" : train.spot.road;
  return request(
    "warrant",
    train,
    {
      ...{ ...limits, enter, waits: awaited ? [{ train: awaited, place: start }] : [] },
      spots: [spotAt(line, from, standing === "siding" ? "main" : standing), spotAt(line, to, enter ?? "main")],
    },
    {
      addressee: { train: train.name },
      at: locationOf(line, from),
      standing: start && !isOnward && !isFalse && chance(0.4) ? standing : undefined,
      proceed: { ...limitsOf(limits), enter },
      after: awaited && { event: "arrival", of: awaited.name },
    },
  );
}

function instruction(railway, train, limits, steps) {
  const stations = [...(limits.from === steps[0].from.metres ? [steps[0].from] : []), ...steps.map(({ to }) => to)];
  const crossings = railway.trains
    .filter((other) => other !== train && other.route[0]?.heading === -steps[0].heading && isAhead(other, steps[0]))
    .flatMap((other) => {
      const theirs = railway.grantsOf(other).flatMap(({ waits }) => waits.filter((wait) => wait.train === train));
      const agreed = stations.find(({ id }) => id === theirs.at(-1)?.place);
      const station = agreed && railway.chance(0.8) ? agreed : railway.pick([...stations, undefined]);
      return station ? { train: other.name, at: { place: station.id } } : [];
    });
  const saysWhere = !limits.isOnward && !limits.isFalse && railway.chance(0.5);
  const { from, to } = limitsOf(limits);
  return request("instruction", train, limits, {
    train: train.name,
    at: saysWhere ? from : undefined,
    from,
    to,
    crossings,
  });
}

function safeWorking(railway, train, { line, from, isFalse, route }) {
  const [step] = route;
  const isWrongLine = step.mains > 1 && railway.chance(0.6);
  const road = isWrongLine ? track.usualMain(track.reversed(step)) : track.usualMain(step);
  return request(
    "swa",
    train,
    { line, from, to: step.to.metres, road, route, isFalse, isBlocked: true },
    {
      ...{ situation: isWrongLine ? "wrong-line" : "failed-signal", train: train.name, track: road },
      ...{ at: locationOf(line, from), to: { place: step.to.id }, pass: "4R", blocking: true },
    },
  );
}

/** The authority that a train's way calls for, or now and then an SWA. */
export function requestForTrain(railway, train) {
  const journey = journeyFor(railway, train);
  const [first] = journey.route;
  const steps = firstSteps(railway, journey.route, first.system === "midland" ? 4 : 3);
  const limits = { line: first.line, from: first.from.metres, to: steps.at(-1).to.metres, ...journey };
  const hasSwa = railway.grantsOf(train).some(({ kind }) => kind === "swa");
  if (track.isSignalled(first)) {
    const isStanding = train.spot.place && train.passages.length > 0 && !journey.isOnward;
    return isStanding && !hasSwa && railway.chance(0.4) ? safeWorking(railway, train, limits) : undefined;
  }
  if (train.passages.length === 0 && !train.arrival)
    report(railway, train, { event: "arrived", spot: train.spot, road: "siding" });
  if (!train.spot.place && !journey.isOnward && !train.isStopped) stopInSection(railway, train);
  return first.system === "midland" ? instruction(railway, train, limits, steps) : warrant(railway, train, limits);
}

/** Some length of line, between stations or meterages. */
function worksite(railway, near) {
  const { pick, chance, between } = railway;
  const start = pick(railway.ground.steps.filter((step) => !near || step.line === near.line));
  const steps = firstSteps(
    railway,
    routeFrom(railway, start.from.id, (step) => step === start),
    2,
  );
  const inset = ({ low, high }) => (chance(0.4) ? 0 : between(2, Math.floor((high - low) / 25)) * NEAR_METRES);
  const last = steps.at(-1);
  const from = start.from.metres + start.heading * inset(start);
  const to = last.to.metres - last.heading * inset(last);
  const isMultiLine = steps.some(({ mains }) => mains > 1);
  return { line: start.line, from, to, road: isMultiLine ? pick(["up-main", "down-main", "main"]) : "main" };
}

/** A warrant, an occupancy or a Mis.60 for a gang or a hi-rail. One that holds an authority has it reissued. */
export function requestForGang(railway, gang) {
  const { chance, pick } = railway;
  const [cancels] = railway.grantsOf(gang);
  const site = worksite(railway, cancels);
  const works = !!cancels || chance(0.6);
  if (cancels) {
    site.road = cancels.road;
    if (chance(0.6)) site.from = cancels.from;
    if (Math.abs(site.to - site.from) < 100) return undefined;
  }
  const { line, from, to, road } = site;
  const [{ system }] = track.stepsOver(line, from, to);
  const usual =
    system === "track-warrant" ? "warrant" : pick(["occupancy", "occupancy", works ? "permit" : "occupancy"]);
  const kind = cancels?.kind ?? usual;
  const inside = from + Math.sign(to - from) * NEAR_METRES;
  // A hi-rail may be anywhere within its limits, so no false place within them could be shown up.
  const isFalse = !!cancels?.works && cancels.at === gang.spot.from && chance(0.4);
  const at = cancels && !isFalse ? gang.spot.from : works ? inside : from;
  const clearBy = railway.inMinutes(15, 60);
  const terms = { ...site, at, works, clearBy, cancels, isFalse };
  const common = { at: locationOf(line, at), clearBy: new Date(clearBy).toISOString() };
  const limits = { [works ? "workBetween" : "proceed"]: limitsOf(site) };
  const spots = works ? [] : [spotAt(line, from, road), ...(kind === "occupancy" ? [spotAt(line, to, road)] : [])];
  if (kind === "warrant")
    return request(kind, gang, { ...terms, spots }, { ...common, ...limits, addressee: { gang: gang.name } });
  if (kind === "permit")
    return request(
      kind,
      gang,
      // The Midland Line's signals cannot be blocked against a Mis.60.
      { ...terms, isBlocked: track.stepsOver(line, from, to).some(track.isSignalled) },
      {
        ...common,
        ...limitsOf(site),
        officer: gang.name,
        tracks: [road],
        reason: "Tamping",
        bulletin: "1",
        blocking: true,
      },
    );
  const isFoulTime = chance(0.3);
  const advised = chance(0.3) ? railway.grants.filter((grant) => grant.kind === "occupancy") : [];
  return request(
    kind,
    gang,
    { ...terms, spots, isFoulTime, isBlocked: !isFoulTime, advisedOf: new Set(advised.map(({ holder }) => holder)) },
    {
      ...{ ...common, ...limits, caller: gang.name, tracks: [road], advisedOf: advised.map(({ id }) => id) },
      ...(isFoulTime
        ? { protection: "foul-time" }
        : { protection: "blocking", blocking: true, doubleBlocking: "applied" }),
    },
  );
}
