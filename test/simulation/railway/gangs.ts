import { noteCollisions } from "./collisions.ts";
import { NEAR_METRES, spotAt, stepsOver, trackOver } from "./track.ts";

const HI_RAIL_METRES_A_MINUTE = 500;

/** A gang goes on track as soon as it may. If a reissue leaves out where it is, that is where it stays. */
export function startWork(railway, grant) {
  const { holder: gang, line, from, to, at, road } = grant;
  gang.spot ??= spotAt(line, at, road);
  gang.worksOn = grant.works ? trackOver(line, from, to, road) : [];
  gang.leavesAt = Math.min(grant.clearBy, railway.inMinutes(8, 50));
  noteCollisions(railway, gang);
}

function drive(railway, gang, grant) {
  const { line, heading, road, follows } = grant;
  const before = gang.spot;
  const trainsAhead = [...follows]
    .filter(({ spot }) => spot.line === line && spot.road !== "siding")
    .map(({ spot }) => spot.from);
  const room = [grant.to, ...trainsAhead].map((metres) => (metres - before.from) * heading - NEAR_METRES);
  const metres = Math.min(HI_RAIL_METRES_A_MINUTE * railway.minutes, ...room);
  if (metres <= 0) return;
  gang.spot = spotAt(line, before.from + heading * metres, road);
  noteCollisions(railway, gang, before);
  const [, beyond] = stepsOver(line, before.from, gang.spot.from);
  if (beyond && railway.chance(railway.diligence)) grant.callsClearOf = beyond.from.metres;
}

export function moveGang(railway, gang) {
  const [grant, reissue] = railway.grantsOf(gang);
  if (railway.now >= gang.leavesAt) {
    gang.spot = undefined;
    grant.isFulfilled = true;
  } else if (!grant.works && !reissue) drive(railway, gang, grant);
}
