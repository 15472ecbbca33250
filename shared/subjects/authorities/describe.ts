import { clockTime } from "#shared/base/time/days.ts";
import { listText } from "#shared/base/words.ts";
import type { AddresseeCall, Authority } from "#shared/model/authority.ts";
import { numberOf, titleOf } from "#shared/model/authority-words.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Facet, Tag, Thing } from "#shared/model/entry-words.ts";
import { nameIn } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { blockingStatus } from "#shared/subjects/signal-box/blocking.ts";
import { boxOfBlocking } from "./blocking.ts";
import { kindOf } from "./kinds.ts";
import { moreTimeAsked } from "./occupancy/more-time.ts";
import { blockingsFor } from "./rules/blocked.ts";
import { tellingWords } from "./telling.ts";

const ENDED = { cleared: "Reported clear", cancelled: "Cancelled", withdrawn: "Withdrawn" } as const;

/** "In effect since 14:02" */
export function statusText({ prepared, issued, ended }: Authority, zone: string): string {
  if (ended) return `${issued ? ENDED[ended.how] : "Non-issued"} at ${clockTime(ended.at, zone)}`;
  return issued
    ? `In effect since ${clockTime(issued.at, zone)}`
    : `Prepared at ${clockTime(prepared.at, zone)}, not yet issued`;
}

/** "Called clear of Matahina at 14:02" */
export const callText = ({ event, name, time }: AddresseeCall, zone: string): string =>
  `Called ${event === "arrived" ? "from" : "clear of"} ${name} at ${clockTime(time, zone)}`;

/** What has happened to an authority since it was worded, a sentence each. */
export function historyOf(authority: Authority, state: DiagramState, network: Network): string[] {
  const { issued, calls, formerClearBy, clearBy, countersigned, signallers = [], awaiting, home, ended } = authority;
  const time = (instant: number) => clockTime(instant, network.timeZone);
  const { substitutions = [], told = [], struckCalls = [] } = authority;
  const asked = moreTimeAsked(authority);
  const call = calls.at(-1);
  const areas = network.areas.filter(({ id }) => awaiting.includes(id)).map(({ name }) => name);
  const lines = [
    home && `It belongs to the ${nameIn(network.diagrams, home.diagram)} diagram.`,
    !ended && areas.length > 0 && `It awaits the agreement of ${listText(areas)}.`,
    authority.kind === "warrant" &&
      authority.manual &&
      `Written on paper, and checked by ${authority.manual.checkedBy}.`,
    countersigned && `Countersigned by ${countersigned.by} at ${time(countersigned.at)}.`,
    ...signallers.map(({ location, at }) => `Repeated by the Signaller at ${location} at ${time(at)}.`),
    issued?.relayedBy && `Relayed through ${issued.relayedBy}.`,
    issued?.das && (issued.das === "set" ? "DAS set." : "No DAS."),
    ...struckCalls.map((wrong) => `Struck through (${wrong.reason}): ${callText(wrong, network.timeZone)}.`),
    call && `${callText(call, network.timeZone)}${call.astray ? ", where it has no authority to be" : ""}.`,
    formerClearBy && clearBy !== undefined && `Extended to ${time(clearBy)}.`,
    asked && `${asked.by} has asked for more time, until ${time(asked.clearBy)}. It is not yet extended.`,
    ...substitutions.map(
      ({ between, at }) => `Blocking substituted at ${time(at)}, and repeated back: between ${between}.`,
    ),
    ...blockingsFor(authority, state).map(
      (blocking) =>
        `${boxOfBlocking(blocking, network)}'s blocking of ${blocking.what}: ${blockingStatus(blocking, network.timeZone)}.`,
    ),
    ...told.map((done) => `Told ${tellingWords(done, authority).join(" ")}, at ${time(done.at)}.`),
    ...(ended ? [] : (kindOf(authority).notes?.(authority, state) ?? [])),
    !!ended?.restrictionKmh && `Handed back with a ${ended.restrictionKmh} km/h restriction.`,
    ended?.note,
  ];
  return lines.flatMap((line) => line || []);
}

/** History finds an authority by its form and number, and by its addressee. */
export function authorityThing(authority: Authority): Thing {
  const { name, train } = authority.addressee;
  const title = titleOf(authority);
  const facets: Facet[] = train ? ["train"] : ["call-sign", "person"];
  const form = `${title.replace(` ${name}`, "")} ${numberOf(authority) ?? name}`;
  return { id: authority.id, title, tags: [["authority", form], ...facets.map((facet): Tag => [facet, name])] };
}
