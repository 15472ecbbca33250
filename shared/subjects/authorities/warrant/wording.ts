import { dayName, timeText } from "#shared/base/time/days.ts";
import { listText } from "#shared/base/words.ts";
import {
  type Clause,
  cancelledBy,
  directionOf,
  isAmong,
  sameAddressee,
  sameName,
  sharesWith,
  spanOf,
  standingAuthorities,
  standingOfKind,
  type Warrant,
} from "#shared/model/authority.ts";
import { limitsText, numberOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { heldNow, lastSighting } from "#shared/model/presence/held.ts";
import { liesWithin, limitAtPlace, meterageNotes } from "#shared/network/geography.ts";
import { lineOf } from "#shared/network/lookup.ts";
import { isSpot, trackOn } from "#shared/network/track.ts";
import { lastClearance } from "../rules/last-clear.ts";
import { clauses, spaced } from "../rules/wording.ts";
import { loopOccupants } from "./loop-occupants.ts";

/** Manual 12.3: clause 7 when the movement of clause 2 was the last over all the limits, and otherwise clause 6. */
function lineClear(draft: Warrant, { state, network, now }: Situation): Clause {
  const { after, sharedWith = [] } = draft;
  const awaited = standingOfKind(state, "warrant").find(
    (other) =>
      after &&
      sameName(after.of, other.addressee.name) &&
      [draft.from, draft.to].every((limit) => liesWithin(limit, other.from, other.to)),
  );
  if (after && awaited && sharedWith.length === 0)
    return { label: "7", text: `No other warrants issued within these limits after that to ${after.of}.` };
  const freed = standingOfKind(state, "warrant")
    .filter((other) => other.from.line === draft.from.line && !sharesWith(draft, other))
    .filter((other) => spanOf(other).from < spanOf(draft).to && spanOf(draft).from < spanOf(other).to)
    .flatMap((other) => lastSighting(other, { state })?.time ?? []);
  const times = freed.concat(lastClearance(state, trackOn(network, spanOf(draft)))?.at ?? []);
  const when =
    times.length > 0 ? `at ${timeText(Math.max(...times), now, network.timeZone)}` : "(no earlier use on record)";
  const except = [after?.of ?? [], sharedWith].flat();
  return {
    label: "6",
    text: `Main line reported clear ${when}${except.length > 0 ? `, except for ${listText(except)}` : ""}.`,
  };
}

/** Manual 12.9.7, 12.9.19, 14.4: what a warrant passes on its way. */
function advice(draft: Warrant, situation: Situation): string[] {
  const span = spanOf(draft);
  return standingAuthorities(situation.state).flatMap((other) => {
    if (sameAddressee(draft, other) || other.from.line !== span.line) return [];
    if (other.kind === "occupancy" && sharesWith(draft, other))
      return `Compulsory stop protection ${limitsText(other)}, call sign ${other.addressee.name}.`;
    const loop = heldNow(other, situation).find(
      (held) => held.track === "loop" && isSpot(held) && span.from <= held.from && held.to <= span.to,
    );
    const station = [other.to, other.from].find(({ metres }) => metres === loop?.from);
    if (!station) return [];
    return `${other.kind === "vehicles" ? other.description : other.addressee.name} on, or to enter, the loop at ${station.name}.`;
  });
}

/** Manual 12.9.7: a train that is known to be on a loop which the warrant goes by, with or without an authority. */
function onLoopsPassed(draft: Warrant, situation: Situation, said: string[]): string[] {
  const span = spanOf(draft);
  const isSaid = (name: string, station: string) => said.includes(`${name} on, or to enter, the loop at ${station}.`);
  return lineOf(situation.network, span.line)
    .places.filter(({ loop, metres }) => loop && span.from < metres && metres < span.to)
    .flatMap((place) =>
      loopOccupants(limitAtPlace(span.line, place), situation)
        .filter(({ name }) => !sameName(name, draft.addressee.name) && !isSaid(name, place.name))
        .map(({ name }) => `${name} on the loop at ${place.name}.`),
    );
}

/** Manual 12.9.25: what the disabled train, and its relief, must each be told. */
function relief(draft: Warrant, { state }: Situation): string[] {
  const { disabled, at, sharedWith = [] } = draft;
  if (disabled)
    return [
      `Remain at ${at.name} until the arrival of ${listText(sharedWith)}, which will assist from ${disabled.assistanceFrom.name}.`,
    ];
  return standingOfKind(state, "warrant")
    .filter((other) => other.disabled && isAmong(sharedWith, other.addressee.name))
    .map(
      (other) =>
        `${other.addressee.name} is disabled at ${other.at.name}. Assist it to ${[other.from, other.to].find(({ place }) => place)?.name ?? other.to.name}.`,
    );
}

export function warrantWording(draft: Warrant, situation: Situation): Clause[] {
  const { state, network, now } = situation;
  const { addressee, at, after, proceed, workBetween, enter, to, sharedWith, groups } = draft;
  const old = cancelledBy(draft, state);
  const ofDay = old && old.day !== draft.day ? ` of ${dayName(old.day)}` : "";
  const crossing = standingOfKind(state, "warrant").find(
    (other) =>
      !sameAddressee(draft, other) &&
      other.proceed &&
      other.enter &&
      liesWithin(other.to, to, to) &&
      directionOf(other) !== directionOf(draft),
  );
  const passed = advice(draft, situation);
  const other = [
    ...meterageNotes(network, [at, ...[proceed, workBetween].flatMap((part) => (part ? [part.from, part.to] : []))]),
    draft.commonLimit && `Clauses 3 and 4 meet at ${draft.commonLimit}.`,
    sharedWith?.length && `Limits are shared with ${listText(sharedWith)}.`,
    ...relief(draft, situation),
    groups?.length && `Includes authority for ${listText(groups)}.`,
    ...passed,
    ...onLoopsPassed(draft, situation, passed),
    draft.departure && `Special bulletin ${draft.departure.bulletin} applies.`,
    draft.instructions,
  ];
  const clear = lineClear(draft, situation);
  return clauses(
    [
      "To",
      `${addressee.train ? "Operator of" : "Driver or Rail Protection Officer,"} ${addressee.name} at ${at.name}.`,
    ],
    ["1", old && `Track warrant No. ${numberOf(old)}${ofDay} is cancelled.`],
    [
      "2",
      after && `After ${after.event} of ${after.of} ${after.event === "arrival" ? "at" : "from"} ${after.at.name}.`,
    ],
    ["3", proceed && `Proceed from ${proceed.from.name} to ${proceed.to.name}.`],
    ["4", workBetween && `Work between ${workBetween.from.name} and ${workBetween.to.name}.`],
    ["5", enter && `Enter the ${enter} at ${to.name}${crossing ? ` to cross ${crossing.addressee.name}` : ""}.`],
    [clear.label, clear.text],
    ["8", after && draft.verifiedClearOf && `${after.of} verified clear of ${draft.verifiedClearOf.name}.`],
    ["10", draft.callAt.length > 0 && `Call Train Control at ${listText(draft.callAt.map(({ name }) => name))}.`],
    [
      "11",
      draft.clearBy !== undefined && `Clear the main line before ${timeText(draft.clearBy, now, network.timeZone)}.`,
    ],
    ["12", spaced(...other)],
  );
}
