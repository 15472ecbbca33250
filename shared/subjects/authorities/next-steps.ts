import type { Refusal } from "#shared/base/refusal.ts";
import { may, type Person } from "#shared/ledger/roles.ts";
import { type Authority, isAmong, sameName } from "#shared/model/authority.ts";
import { limitsText, numberOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { presenceOf } from "#shared/model/presence/presence.ts";
import { scheduledRun } from "#shared/model/train.ts";
import { needsCountersignature } from "./instruction/rules.ts";
import { awaitsCommencing } from "./rules/later-start.ts";

/** Something that a rule needs the controller to have done. Ticked, `value` joins the request's list `field`. */
export interface Confirmation {
  field: "verified" | "advised" | "advisedOf";
  value: string;
  label: string;
}

/** `diagrams` are those that might know the train or authority `id`, since a refusal may come from next door. */
function confirmationFor(
  { code, extras: { field } }: Refusal,
  id: string,
  diagrams: readonly Situation[],
): Confirmation[] {
  const numberOn = (on: Situation) =>
    on.state.trains[id]?.number ?? presenceOf(on, id)?.number ?? scheduledRun(on.schedule, id)?.train;
  const train = diagrams.map(numberOn).find(Boolean) ?? id;
  const other = diagrams.map(({ state }) => state.authorities[id]).find(Boolean);
  if (field === "advised" && code === "siding-not-advised")
    return [
      { field, value: train, label: `I have told the crew of ${train} of this movement, and not to obstruct the main` },
    ];
  if (field === "verified")
    return [{ field, value: train, label: `I have just verified that ${train} is short of the limits` }];
  if (field === "advised") return [{ field, value: train, label: `I have advised the Operator of ${train}` }];
  if (field === "advisedOf" && other)
    return [{ field, value: id, label: `I have told the caller of ${other.addressee.name}, ${limitsText(other)}` }];
  return [];
}

/** The confirmations that would answer a refusal: one for each train or authority in the way. */
export const confirmationsFor = (refusal: Refusal | undefined, diagrams: readonly Situation[]): Confirmation[] =>
  refusal?.extras.conflicts?.flatMap((id) => confirmationFor(refusal, id, diagrams)) ?? [];

/** Manual 12.7: the authorities of the addressee that was heard. A number narrows them, if any has that number. */
export function matchAsHeard<Found extends { authority: Authority }>(
  candidates: Found[],
  addressee: string,
  number: string,
) {
  const theirs = candidates.filter(({ authority }) => sameName(authority.addressee.name, addressee));
  const numbered = theirs.filter(({ authority }) => sameName(numberOf(authority) ?? "", number));
  return numbered.length > 0 ? numbered : theirs;
}

/** "Gang 7 12": the last word is the authority's number, unless the whole text is the name of an addressee. */
export function splitAsHeard(candidates: { authority: Authority }[], typed: string) {
  const words = typed.split(/\s+/);
  const isName = candidates.some(({ authority }) => sameName(authority.addressee.name, typed));
  const number = words.length > 1 && !isName ? (words.pop() ?? "") : "";
  return { addressee: words.join(" "), number };
}

/** The signal box whose Signaller has yet to repeat a Safe Working Authority. */
export function signallerToRepeat(authority: Authority): string | undefined {
  if (authority.kind !== "swa" || !authority.signaller) return undefined;
  const repeated = authority.signallers?.map(({ location }) => location);
  return isAmong(repeated, authority.signaller) ? undefined : authority.signaller;
}

/** Manual 5.3.1: whether it is a Mis.60 that starts later, and work may not yet begin. */
export const isYetToCommence = (authority: Authority): boolean =>
  authority.kind === "permit" && awaitsCommencing(authority);

export const mayCountersign = (person: Person, authority: Authority): boolean =>
  authority.kind === "instruction" &&
  needsCountersignature(authority) &&
  authority.prepared.user !== person.user &&
  may(person, "control");
