import { refuse } from "#shared/base/refusal.ts";
import { clockTime } from "#shared/base/time/days.ts";
import { HOUR_MS, type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { type Authority, isAmong, isForTrain } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import { verifiedTimes } from "#shared/model/train.ts";
import { placesAhead, systemsOn } from "#shared/network/geography.ts";
import { pointName } from "#shared/network/location.ts";
import { areasOf, contains } from "#shared/network/lookup.ts";
import { between, isSpot, type Stretch, sharedTrack, trackText } from "#shared/network/track.ts";
import type { Rule } from "./kind.ts";
import { hasLeftTheMain, passageThrough, runningTrains, type Whereabouts } from "./whereabouts.ts";

/** Manual 2.1, 14.2.5: a train's position is good for this long. */
export const POSITION_LASTS_MS = 15 * MINUTE_MS;
/** A booked train of which nothing has been heard may still come, this long after its time. */
const LATEST_UNREPORTED_MS = 2 * HOUR_MS;

/** A train that is still to pass through an authority's limits. */
export interface TrainApproach {
  id: string;
  number: string;
  /** When it is expected at the nearest limit, if it has kept time since it was last heard of. */
  enters: Instant;
  leaves: Instant;
  /** How long it needs from where it was last heard of, or from where it joins the diagram. */
  runningMs: number;
  /** Absent for a booked train that nobody has reported. */
  train?: Whereabouts;
}

/** Every train that is heading for an authority's limits, soonest first. */
export function approachingLimits(draft: Authority, situation: Situation): TrainApproach[] {
  const { state, network, diagram, schedule, now } = situation;
  const running = runningTrains(situation).flatMap((train) =>
    train.ways.flatMap((way) => {
      const passage = passageThrough(network, way, draft.holds, train.main);
      const { id, number } = train;
      return passage ? { id, number, train, ...passage, runningMs: passage.enters - (way[0]?.depart ?? 0) } : [];
    }),
  );
  const own = areasOf(network, diagram).flatMap(({ spans }) => spans);
  const extras = Object.values(state.trains).flatMap(({ extra }) => extra ?? []);
  const booked = [...extras, ...schedule.filter(({ id }) => !state.trains[id]?.extra)].flatMap((run) => {
    const known = state.trains[run.id];
    if (
      (known && (known.cancelled || verifiedTimes(known).length > 0)) ||
      (run.points.at(-1)?.arrive ?? 0) < now - LATEST_UNREPORTED_MS
    )
      return [];
    const joins = run.points.find((point) => own.some((span) => contains(span, point)))?.depart ?? 0;
    const passage = joins < now - LATEST_UNREPORTED_MS ? undefined : passageThrough(network, run.points, draft.holds);
    return passage ? { id: run.id, number: run.train, ...passage, runningMs: passage.enters - joins } : [];
  });
  return [...running, ...booked].filter(({ number }) => !isForTrain(draft, number)).sort((a, b) => a.enters - b.enters);
}

/** The limits, out to the place on either side: signals cannot keep a train out of part of a section. */
function sectionsOf({ holds }: Authority, { network }: Situation): Stretch[] {
  return holds.flatMap((held) => {
    if (held.place) return held;
    const outer = (metres: number, heading: 1 | -1) => ({
      line: held.line,
      metres: placesAhead(network, { line: held.line, metres: metres - heading }, heading)[0]?.metres ?? metres,
    });
    return [held, ...between(network, outer(held.from, -1), outer(held.to, 1), held.track)];
  });
}

export const lastHeard = ({ number, report }: Whereabouts, { network }: Situation): string =>
  `${number} ${report.event} ${pointName(network, report)} at ${clockTime(report.time, network.timeZone)}${report.feed ? " by a feed" : ""}`;

/** In warrant territory a train's warrant says where it may be, and reporting clear takes it off the main. */
const isOffTheMain = (train: Whereabouts, situation: Situation) =>
  !train.report.track &&
  hasLeftTheMain(train, situation) &&
  train.occupies.every(
    (held) => systemsOn(situation.network, held).includes("track-warrant") && (isSpot(held) || !train.standing),
  );

/** Manual 14.2.3: by its last report no train is in a section that the limits touch. Neither plan nor GPS verifies. */
export const noTrainInSection =
  (rule: string): Rule<Authority> =>
  (draft, situation) => {
    const sections = sectionsOf(draft, situation);
    for (const train of runningTrains(situation)) {
      if (isForTrain(draft, train.number) || isAmong(draft.providesFor, train.number)) continue;
      const shared = isOffTheMain(train, situation) ? [] : sharedTrack(train.occupies, sections);
      if (shared.length > 0)
        return refuse(
          rule,
          "train-not-clear",
          `${lastHeard(train, situation)}, and is not verified clear of ${trackText(situation.network, shared)}.`,
          {
            conflicts: [train.id],
            remedy: `Verify with the Operator, or on the panel, that ${train.number} is clear, and record its time.`,
          },
        );
    }
  };

/** Manual 14.2.2: a train that has had time to reach the limits since it was last heard of may be inside them. */
export const noTrainMayHaveEntered =
  (rule: string): Rule<Authority> =>
  (draft, situation) => {
    const { now, network } = situation;
    const doubtful = approachingLimits(draft, situation).find(
      ({ number, train, enters, leaves }) =>
        enters <= now &&
        (train ? !isOffTheMain(train, situation) : leaves > now - POSITION_LASTS_MS) &&
        !isAmong(draft.verified, number) &&
        !isAmong(draft.providesFor, number),
    );
    if (!doubtful) return;
    const { id, number, train, enters } = doubtful;
    const heard = train ? lastHeard(train, situation) : `${number} has not been reported`;
    return refuse(
      rule,
      "train-not-verified",
      `${heard}, and could have been within these limits since ${clockTime(enters, network.timeZone)}.`,
      {
        conflicts: [id],
        field: "verified",
        remedy: `Record where ${number} is now, or list it as verified short of the limits.`,
      },
    );
  };
