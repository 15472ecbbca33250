import { MINUTE_MS } from "#shared/base/units.ts";
import {
  type Authority,
  isAmong,
  isCompulsoryStop,
  isForTrain,
  isInEffect,
  isUnderSignals,
  mayShare,
  spanOf,
  standingAuthorities,
} from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { isRunning, lastTime } from "#shared/model/train.ts";
import { isCrossingStation, legsBetween, systemsOn, usualMain } from "#shared/network/geography.ts";
import { pointName } from "#shared/network/location.ts";
import { areasAlong, areasOf, contains } from "#shared/network/lookup.ts";
import type { Span } from "#shared/network/network.ts";
import {
  between,
  beyond,
  headingOf,
  isMain,
  isSpot,
  type Stretch,
  sharedTrack,
  trackText,
} from "#shared/network/track.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";
import { asTrack } from "./instruction/rules.ts";
import { unprovidedOverlaps } from "./rules/conflicts.ts";
import { heldNow } from "./rules/progress.ts";
import { hasLeftTheMain, possibleWhereabouts, type Whereabouts } from "./rules/whereabouts.ts";

/** An alarm outlasts the report that ends a train's run by this long. */
const ENDED_RUN_WATCHED_MS = 15 * MINUTE_MS;

const ALARM = { priority: 1, alarm: true } as const;

/** Whether trains must keep out of an authority. They pass compulsory stop boards, and signals space a Mis.50's. */
export const keepsTrainsOut = (authority: Authority): boolean =>
  !isCompulsoryStop(authority) && !isUnderSignals(authority);

/** Where a report puts a train for certain. At a crossing station with no road given, it may be on either. */
const surelyOn = ({ occupies, standing, report, heading }: Whereabouts, { network }: Outlook): Stretch[] => {
  if (!standing) return heading ? occupies : [];
  return report.track || !isCrossingStation(network, report) ? occupies : [];
};

/** The track that a train ran over between its last two reports, if both were made after some time. */
function lastLeg({ report, previous, main }: Whereabouts, since: number, { network }: Outlook): Stretch[] {
  if (!previous || previous.time <= since) return [];
  return legsBetween(network, previous, report).flatMap(([from, to]) =>
    between(network, from, to, (to === report && main) || usualMain(network, to.line, headingOf(from, to))),
  );
}

/** Where signalling is suspended on only part of a Mis.50's journey, only that part is its own. */
function exclusiveTrack(authority: Authority, outlook: Outlook): Stretch[] {
  const held = heldNow(authority, outlook);
  if (authority.kind !== "instruction" || authority.movement === "works") return held;
  return sharedTrack(held, asTrack(authority.suspended));
}

/** A train that has been reported inside someone else's limits, or that has just run through them. */
function intrusions(train: Whereabouts, own: Authority[], others: Authority[], outlook: Outlook): AttentionItem[] {
  const { network } = outlook;
  const { number, report } = train;
  return others.flatMap((other) => {
    const { issued } = other;
    const provided =
      isAmong(other.providesFor, number) || own.some((mine) => mine.kind !== "instruction" && mayShare(mine, other));
    if (!issued || provided || report.entry < issued.entry || !keepsTrainsOut(other)) return [];
    const there = [...surelyOn(train, outlook), ...lastLeg(train, issued.at, outlook)];
    const shared = sharedTrack(exclusiveTrack(other, outlook), there);
    if (shared.length === 0) return [];
    return {
      ...ALARM,
      id: `intrusion/${other.id}/${train.id}`,
      text: `${number} ${report.event} ${pointName(network, report)}, into ${titleOf(other)} on ${trackText(network, shared)}`,
      action: `Stop ${number} and warn ${other.addressee.name} now`,
      about: other.id,
      spans: [spanOf(other), ...shared],
      due: report.time,
    };
  });
}

/** What is left of a stretch once some spans are taken out of it. */
const outside = (held: Stretch, spans: readonly Span[]): Stretch[] =>
  spans
    .filter(({ line }) => line === held.line)
    .reduce((left, { from, to }) => [...beyond(left, from, -1), ...beyond(left, to, 1)], [held]);

/** Manual 12.1, L6.2 7.1: a train that is on a main line where it needs a written authority, and has none. */
function withoutAuthority(train: Whereabouts, outlook: Outlook): AttentionItem[] {
  const { network, diagram } = outlook;
  const needsOne = (held: Stretch) =>
    isMain(held.track) &&
    areasAlong(areasOf(network, diagram), held).length > 0 &&
    systemsOn(network, held).every((system) => system === "track-warrant" || (system === "midland" && !isSpot(held)));
  // A train that has arrived at a station is judged by how it got there.
  const atStation = train.standing && !!train.report.place;
  const eitherWay = !train.standing && !train.heading;
  const on = atStation ? lastLeg(train, 0, outlook) : eitherWay ? train.occupies : surelyOn(train, outlook);
  const exposed = on.filter(needsOne);
  const since = (atStation ? train.previous : train.report)?.time ?? 0;
  const covers = (one: Authority) =>
    one.issued &&
    (one.ended?.at ?? since) >= since &&
    (isForTrain(one, train.number) || (one.kind === "permit" && isAmong(one.vehicles, train.number)));
  const limits = Object.values(outlook.state.authorities).filter(covers).map(spanOf);
  const uncovered = exposed.flatMap((held) => outside(held, limits));
  if (
    uncovered.length === 0 ||
    (eitherWay && limits.some((span) => contains(span, train.report))) ||
    hasLeftTheMain(train, outlook)
  )
    return [];
  return [
    {
      ...ALARM,
      id: `no-authority/${train.id}`,
      text: `${train.number} ${train.report.event} ${pointName(network, train.report)} with no authority for ${trackText(network, uncovered)}`,
      action: `Stop ${train.number} now, or strike out the time if it is wrong`,
      about: train.id,
      spans: uncovered,
      due: train.report.time,
    },
  ];
}

function conflicts(authority: Authority, outlook: Outlook): AttentionItem[] {
  return unprovidedOverlaps(authority, outlook)
    .filter(({ other }) => other.id < authority.id)
    .map(({ other, shared }) => ({
      ...ALARM,
      id: `conflict/${other.id}/${authority.id}`,
      text: `${titleOf(authority)} and ${titleOf(other)} both hold ${trackText(outlook.network, shared)}`,
      action: "Stop both, then cancel or reissue one of them",
      about: authority.id,
      spans: shared,
      due: Math.max(authority.prepared.at, other.prepared.at),
    }));
}

/** Facts are never refused, so whatever they show to be unsafe is raised here. */
export function alarms(outlook: Outlook): AttentionItem[] {
  const standing = standingAuthorities(outlook.state);
  const inEffect = standing.filter(isInEffect);
  const trains = Object.values(outlook.state.trains).flatMap((known) => {
    const justEnded = (lastTime(known)?.time ?? 0) > outlook.now - ENDED_RUN_WATCHED_MS;
    if (!isRunning(known) && !justEnded) return [];
    const own = inEffect.filter((one) => isForTrain(one, known.number));
    const others = inEffect.filter((one) => !own.includes(one));
    const raised = possibleWhereabouts(known, outlook).flatMap((train) => {
      const intruding = intrusions(train, own, others, outlook);
      return intruding.length > 0 || (known.finished && !train.standing) ? intruding : withoutAuthority(train, outlook);
    });
    return [...new Map(raised.map((item) => [item.id, item])).values()];
  });
  return [...trains, ...standing.flatMap((authority) => conflicts(authority, outlook))];
}
