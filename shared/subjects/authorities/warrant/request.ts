import { z } from "zod";
import { lineText, nameText, noteText } from "#shared/base/limits/text.ts";
import { invalid, refuse } from "#shared/base/refusal.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { sameName, standingOfKind } from "#shared/model/authority.ts";
import { type Addressee, type LimitPair, ROADS, type Road, type TermsOf } from "#shared/model/authority-terms.ts";
import type { Situation } from "#shared/model/command.ts";
import { alternativesOf } from "#shared/model/presence/fix.ts";
import { isWaysideSiding } from "#shared/model/presence/grow.ts";
import { calledRoad } from "#shared/model/presence/held.ts";
import { addresseeOf } from "#shared/model/presence/presence.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { type Limit, liesWithin, limitAt, sameLimit } from "#shared/network/geography.ts";
import { locationSchema } from "#shared/network/location.ts";
import { contains } from "#shared/network/lookup.ts";
import type { Track } from "#shared/network/roads.ts";
import { samePoint } from "#shared/network/steps.ts";
import { between, liesOn, type Stretch, spot } from "#shared/network/track.ts";
import { courseOf } from "../rules/course.ts";
import { addresseeSchema, limitsSchema, listOf, preparing, trainNumberText } from "../rules/requests.ts";
import { callsFor } from "./calls.ts";
import { roadsOfGang } from "./gang-roads.ts";

const road = z.enum(ROADS).optional();

export const warrantRequest = z.strictObject({
  ...preparing,
  addressee: addresseeSchema,
  at: locationSchema,
  /** The road on which the addressee stands. Unless the record knows better, it is taken to be the main. */
  standing: road,
  after: z
    .strictObject({ event: z.enum(["arrival", "departure"]), of: trainNumberText, at: locationSchema.optional() })
    .optional(),
  proceed: limitsSchema.extend({ enter: road }).optional(),
  workBetween: limitsSchema.extend({ enter: road }).optional(),
  commonLimit: lineText.optional(),
  verifiedClearOf: locationSchema.optional(),
  /** Left out, it is filled in wherever manual 12.9.11 requires calls. */
  callAt: listOf(locationSchema).optional(),
  clearBy: instantText.optional(),
  sharedWith: listOf(nameText).optional(),
  disabled: z.strictObject({ assistanceFrom: locationSchema }).optional(),
  groups: listOf(nameText).optional(),
  instructions: noteText.optional(),
});
type Request = z.output<typeof warrantRequest>;

/** Manual 12.2: clauses 3 and 4 lie end to end, and neither takes in any of the other. Clause 4 has no direction. */
function outerLimits(proceed: LimitPair | undefined, work: LimitPair | undefined): LimitPair {
  const only = proceed ?? work;
  if (!only) throw invalid("no-limits", "Give either proceed or workBetween.", "proceed");
  if (!proceed || !work) return only;
  const eitherWay = [work, { from: work.to, to: work.from }];
  const orders = [
    ...eitherWay.map((part) => [proceed, part] as const),
    ...eitherWay.map((part) => [part, proceed] as const),
  ];
  const order = orders.find(
    ([first, second]) => sameLimit(first.to, second.from) && liesWithin(first.to, first.from, second.to),
  );
  if (!order)
    throw refuse("12.2", "not-continuous", "Clauses 3 and 4 must lie end to end, one starting where the other stops.", {
      field: "workBetween",
    });
  return { from: order[0].from, to: order[1].to };
}

const asRoads = (tracks: readonly Track[]): Road[] => [
  ...new Set(tracks.map((track) => (track === "loop" || track === "siding" ? track : "main"))),
];

/** Manual 12.9.10: the roads at a station that a gang is on under the warrant that is to be cancelled. */
function roadsKept({ addressee, cancels }: Pick<Request, "addressee" | "cancels">, situation: Situation): Stretch[] {
  const old = cancels ? situation.state.authorities[cancels] : undefined;
  return old && !addressee.train ? roadsOfGang(old, situation) : [];
}

/** The roads that a gang is on, wherever that is within its limits: as stated, or else as recorded. */
function gangRoads(request: Request, at: Limit, limits: LimitPair, situation: Situation): Stretch[] {
  const { addressee, standing } = request;
  const stated = standing && at.place && !addressee.train ? [spot(situation.network, at, standing)] : [];
  const recorded = roadsKept(request, situation).filter((road) => !standing || !contains(road, at));
  return [...stated, ...recorded].filter(({ line, from }) =>
    liesWithin({ line, metres: from }, limits.from, limits.to),
  );
}

/** The roads that the addressee may be on at its first limit: as stated, as its presence has it, or as it is to berth. */
function startingRoads({ addressee, standing, cancels }: Request, from: Limit, situation: Situation): Road[] {
  if (standing) return [standing];
  const train = addresseeOf({ addressee }, situation);
  const here = alternativesOf(train?.verified).find((one) => isStanding(one.seen) && samePoint(one.seen, from));
  if (here) return asRoads(here.roads);
  const kept = roadsKept({ addressee, cancels }, situation).filter((road) => contains(road, from));
  if (kept.length > 0) return asRoads(kept.map(({ track }) => track));
  const berthed = (held: { addressee: Addressee; to: Limit }) =>
    sameName(held.addressee.name, addressee.name) && samePoint(held.to, from);
  const arriving = standingOfKind(situation.state, "warrant").findLast((held) => held.id !== cancels && berthed(held));
  const called = arriving && !addressee.train ? calledRoad(arriving, situation) : undefined;
  if (called && contains(called, from)) return asRoads([called.track]);
  if (arriving) return [arriving.enter ?? "main"];
  const comesTo = train?.reach.filter(({ place }) => place && place === from.place) ?? [];
  return comesTo.length > 0 ? asRoads(comesTo.map(({ track }) => track)) : ["main"];
}

export function warrantTerms(request: Request, situation: Situation): TermsOf<"warrant"> {
  const { network } = situation;
  const { addressee, clearBy, after } = request;
  const limit = (location: Request["at"], field: string) => limitAt(network, request.line, location, field);
  const limits = (given: Request["proceed"], field: string) => {
    const both = given && { from: limit(given.from, `${field}.from`), to: limit(given.to, `${field}.to`) };
    if (both && both.from.metres === both.to.metres)
      throw invalid("no-length", `Both limits are ${both.to.name}. Give one on each side of the work.`, `${field}.to`);
    return both;
  };
  const at = limit(request.at, "at");
  const proceed = limits(request.proceed, "proceed");
  const workBetween = limits(request.workBetween, "workBetween");
  const { from, to } = outerLimits(proceed, workBetween);
  if (workBetween && clearBy === undefined) throw invalid("malformed", "clearBy: is missing.", "clearBy");

  const enter =
    to === proceed?.to ? request.proceed?.enter : to === workBetween?.to ? request.workBetween?.enter : undefined;
  // Manual 12.9.6: to work between stations is no authority to be in either. A train that starts from one is there.
  const starts = from === proceed?.from ? [from] : [from, to].filter((end) => end.metres === at.metres);
  const occupiesStart = from === proceed?.from || addressee.train || request.standing;
  // Other trains may stand in a station's sidings while this one leaves them.
  const isHeld = (end: Limit, road: Road) => road !== "siding" || !addressee.train || isWaysideSiding(network, end);
  const roadsAtStart = (end: Limit) => startingRoads(request, end, situation).filter((road) => isHeld(end, road));
  const given = [
    ...between(network, from, to),
    ...(occupiesStart ? starts.flatMap((end) => roadsAtStart(end).map((road) => spot(network, end, road))) : []),
    ...(enter ? [spot(network, to, enter)] : []),
  ];
  const holds = [...given, ...gangRoads(request, at, { from, to }, situation).filter((road) => !liesOn(road, given))];
  const course = proceed && courseOf({ addressee, ...proceed, arriveBy: workBetween ? undefined : clearBy }, situation);
  const stated = request.callAt?.map((location) => limit(location, "callAt"));
  return {
    kind: "warrant",
    addressee,
    at,
    from,
    to,
    movement: workBetween ? "works" : "proceeds",
    holds,
    clearBy,
    course,
    cancels: request.cancels,
    providesFor: [after?.of ?? [], request.sharedWith ?? []].flat(),
    verified: request.verified,
    departure: request.departure,
    standing: request.standing,
    after: after && { ...after, at: after.at ? limit(after.at, "after.at") : at },
    proceed,
    workBetween,
    commonLimit: request.commonLimit,
    enter,
    verifiedClearOf: request.verifiedClearOf && limit(request.verifiedClearOf, "verifiedClearOf"),
    callAt: proceed && course ? callsFor(network, proceed, course, stated) : [],
    sharedWith: request.sharedWith,
    disabled: request.disabled && { assistanceFrom: limit(request.disabled.assistanceFrom, "disabled.assistanceFrom") },
    groups: request.groups,
    instructions: request.instructions,
  };
}
