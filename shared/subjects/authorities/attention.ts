import { clockTime, timeText } from "#shared/base/time/days.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { type Authority, isAmong, spanOf, standingAuthorities } from "#shared/model/authority.ts";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import { heldNow } from "#shared/model/presence/held.ts";
import { presenceOf } from "#shared/model/presence/presence.ts";
import { isStanding } from "#shared/model/presence/sighting.ts";
import { overlap } from "#shared/network/lookup.ts";
import type { Area, Span } from "#shared/network/network.ts";
import { sharedTrack } from "#shared/network/track.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import { type AttentionItem, settlement } from "#shared/subjects/contract/attention.ts";
import { alarms } from "./alarms/alarms.ts";
import { keepsTrainsOut } from "./alarms/intrusions.ts";
import { agreeAuthority } from "./boundaries.ts";
import { needsCountersignature } from "./instruction/rules.ts";
import { kindOf } from "./kinds.ts";
import { recordContact } from "./life.ts";
import { needsBuffer, SAFETY_BUFFER_MS } from "./occupancy/buffer.ts";
import { agreeExtension } from "./occupancy/extend.ts";
import { areasStillOccupied, moreTimeAsked } from "./occupancy/more-time.ts";
import { keptClearFrom } from "./permit/start.ts";
import { passageThrough } from "./rules/expected.ts";
import { awaitsCommencing } from "./rules/later-start.ts";
import { isOverdue } from "./rules/overdue.ts";
import { tellingsDue } from "./telling.ts";

/** A prepared authority keeps others off its track, so it is not left lying. */
const UNISSUED_AFTER_MS = 10 * MINUTE_MS;
/** A train is pointed out this long before it would reach the limits. */
const LOOK_AHEAD_MS = 60 * MINUTE_MS;

type Item = Omit<AttentionItem, "about">;

/** Manual 2.8, 12.9.22: the clear-by time has passed, and the limits still block. */
function overdue(authority: Authority, { now, network }: Outlook): Item[] {
  const { id, issued, clearBy, addressee, home } = authority;
  if (!issued || home || clearBy === undefined || !isOverdue(authority, clearBy, now)) return [];
  // One that was never commenced has its own alarm.
  if (authority.kind === "permit" && awaitsCommencing(authority)) return [];
  return [
    {
      id: `overdue/${id}`,
      priority: 2,
      text: `${titleOf(authority)} is ${Math.floor((now - clearBy) / MINUTE_MS)} minutes overdue (clear by ${clockTime(clearBy, network.timeZone)})`,
      action: `Call ${addressee.name}. If there is no answer, start emergency procedures`,
      due: clearBy,
      settle: settlement("Contacted", recordContact, { authority: id }),
    },
  ];
}

/** What a prepared authority is waiting for. */
function unissued(authority: Authority, { now, network }: Outlook): Item[] {
  const { id, issued, prepared, awaiting, home } = authority;
  if (issued) return [];
  const title = `${titleOf(authority)}, ${limitsText(authority)},`;
  const agreements = network.areas
    .filter((area) => awaiting.includes(area.id))
    .map(
      (area): Item => ({
        id: `agree/${id}/${area.id}`,
        priority: 2,
        text: `${title} enters ${area.name}`,
        action: `Check it and agree, or call ${prepared.by}`,
        spans: spotsIn(area, authority),
        due: prepared.at,
        settle: settlement("Agree", agreeAuthority, { authority: id }),
      }),
    );
  if (authority.kind === "instruction" && needsCountersignature(authority))
    return [
      ...agreements,
      {
        id: `countersign/${id}`,
        priority: 2,
        text: `${title} needs a countersignature`,
        action: "Ask a second controller to check it",
        due: prepared.at,
      },
    ];
  if (now < prepared.at + UNISSUED_AFTER_MS) return agreements;
  const action = home ? `Ask ${prepared.by} to issue or withdraw it` : "Read it out, or withdraw it";
  return [
    ...agreements,
    { id: `unissued/${id}`, priority: 4, text: `${title} is prepared and not issued`, action, due: prepared.at },
  ];
}

/** A spot well inside a span, so that the neighbouring area is not taken to be concerned. */
const middleOf = ({ line, from, to }: Span): Span => {
  const metres = Math.round((from + to) / 2);
  return { line, from: metres, to: metres };
};

const spotsIn = (area: Area, authority: Authority): Span[] =>
  area.spans.flatMap((span) => overlap(span, spanOf(authority)) ?? []).map(middleOf);

/** More time that has been asked for: the others are to agree, and whoever asked is then to give it. */
function askedForMoreTime(authority: Authority, outlook: Outlook): Item[] {
  const { now, network, state } = outlook;
  const asked = moreTimeAsked(authority);
  if (!asked || asked.clearBy <= now) return [];
  const { id, home, addressee } = authority;
  const time = (instant: number) => timeText(instant, now, network.timeZone);
  const body = { authority: id, clearBy: toInstantText(asked.clearBy) };
  const row = { priority: 2, due: asked.at } as const;
  const areas = areasStillOccupied(authority, outlook);
  const agreements = areas
    .filter((area) => !asked.agreed.includes(area.id))
    .map((area) => ({
      ...row,
      id: `agree-time/${id}/${area.id}`,
      text: `${titleOf(authority)}, ${limitsText(authority)}, asks to stay in ${area.name} until ${time(asked.clearBy)}, not ${time(asked.replaces)}`,
      action: `Check it and agree, or call ${asked.by}`,
      spans: spotsIn(area, authority),
      settle: settlement("Agree", agreeExtension, body),
    }));
  if (home) return agreements;
  const askers = areas.filter((area) => state.holders[area.id]?.user === asked.user);
  const toGive = {
    ...row,
    id: `give-time/${id}`,
    text: `${titleOf(authority)} is not yet extended to ${time(asked.clearBy)}`,
    action: `Select it and press Extend, which shows whether the other desk has agreed. Then tell ${addressee.name}`,
    // After a handover, whoever has it now carries on.
    spans: askers.length > 0 ? askers.flatMap((area) => spotsIn(area, authority)) : [spanOf(authority)],
  };
  return [...agreements, toGive];
}

/** Manual 14.2.2, 14.2.5: a train that is planned into work before that is due to be clear. */
function plannedInto(authority: Authority, outlook: Outlook): Item[] {
  const { network, now, expected } = outlook;
  const { id, clearBy, addressee, issued } = authority;
  if (!issued || addressee.train || clearBy === undefined || !keepsTrainsOut(authority)) return [];
  const held = heldNow(authority, outlook);
  const buffer = authority.kind === "occupancy" && needsBuffer(authority, network) ? SAFETY_BUFFER_MS : 0;
  const until = Math.min(Math.max(clearBy, now) + buffer, now + LOOK_AHEAD_MS);
  const trains = expected.flatMap((run) => {
    if (isAmong(authority.providesFor, run.train) || (run.points[0]?.arrive ?? 0) > until) return [];
    const train = presenceOf(outlook, run.id);
    if (!train || (!train.latest && (run.points.at(-1)?.arrive ?? 0) < now)) return [];
    const track = sharedTrack(
      train.reach.filter(({ unlikely }) => !unlikely),
      held,
    );
    const seen = train.latest?.seen;
    const way =
      seen && !isStanding(seen) ? [{ ...seen, arrive: seen.time, depart: seen.time }, ...run.points] : run.points;
    const passage = passageThrough(way, track);
    const hasStarted = authority.kind !== "permit" || (passage?.leaves ?? 0) > (keptClearFrom(authority) ?? 0);
    return passage && hasStarted && passage.enters <= until && (seen || passage.leaves > now)
      ? { run, ...passage }
      : [];
  });
  const [first, ...later] = trains.sort((a, b) => a.enters - b.enters);
  if (!first) return [];
  const more = later.length > 0 ? `, and ${later.length} more after it` : "";
  return [
    {
      id: `planned-into/${id}/${first.run.id}`,
      priority: 2,
      text: `${first.run.train} is planned into ${titleOf(authority)} at ${clockTime(first.enters, network.timeZone)}${more}`,
      action: `Hold ${first.run.train} short of it until ${addressee.name} reports clear`,
      due: first.enters,
    },
  ];
}

export const authorityAttention = (outlook: Outlook): AttentionItem[] => [
  ...alarms(outlook),
  ...standingAuthorities(outlook.state).flatMap((authority) =>
    [overdue, unissued, askedForMoreTime, tellingsDue, plannedInto, kindOf(authority).attention]
      .flatMap((find) => find?.(authority, outlook) ?? [])
      .map((item) => ({ spans: [spanOf(authority)], ...item, about: authority.id })),
  ),
];
