import { may, type Person } from "#shared/ledger/roles.ts";
import { type Authority, isAmong, sameName } from "#shared/model/authority.ts";
import { limitsText, numberOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { scheduledRun } from "#shared/model/train.ts";
import { needsCountersignature } from "./instruction/rules.ts";

/** Something that a rule needs the controller to have done. Ticked, `value` joins the request's list `field`. */
export interface Confirmation {
  field: "verified" | "advised" | "advisedOf";
  value: string;
  label: string;
}

/** What would answer a refusal that names `field`, and the train or authority `id` as being in the way. */
export function confirmationsFor(
  field: string | undefined,
  id: string,
  { state, schedule }: Situation,
): Confirmation[] {
  const train = state.trains[id]?.number ?? scheduledRun(schedule, id)?.train ?? id;
  const other = state.authorities[id];
  if (field === "verified")
    return [{ field, value: train, label: `I have just verified that ${train} is short of the limits` }];
  if (field === "advised") return [{ field, value: train, label: `I have advised the Operator of ${train}` }];
  if (field === "advisedOf" && other)
    return [{ field, value: id, label: `I have told the caller of ${other.addressee.name}, ${limitsText(other)}` }];
  return [];
}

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

export const mayCountersign = (person: Person, authority: Authority): boolean =>
  authority.kind === "instruction" &&
  needsCountersignature(authority) &&
  authority.prepared.user !== person.user &&
  may(person, "control");
