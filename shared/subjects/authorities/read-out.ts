import { OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { sameJson } from "#shared/ledger/entry.ts";
import type { Authority, Clause } from "#shared/model/authority.ts";
import type { KindName } from "#shared/model/authority-terms.ts";
import type { Situation } from "#shared/model/command.ts";
import { kindOf } from "./kinds.ts";

/**
 * The labels of the clauses that are true only of the read-out, which may be long after the preparation and by another
 * controller: its time, the last train clear, and who reads it.
 */
const OF_THE_OCCASION: Partial<Record<KindName, { time?: string; others: string[] }>> = {
  occupancy: { time: "3", others: ["7"] },
  permit: { time: "Hours", others: ["Clearance"] },
  swa: { others: ["9a", "9b", "By"] },
  instruction: { others: ["Suspended"] },
};

/** The label of the clause that gives the time of the read-out, if a form has one. */
export const timeLabelOf = ({ kind }: Authority): string | undefined => OF_THE_OCCASION[kind]?.time;

/** The clauses of the occasion, as an authority has them. */
export const occasionIn = (authority: Authority): Clause[] =>
  authority.wording.filter(
    ({ label }) => label === timeLabelOf(authority) || OF_THE_OCCASION[authority.kind]?.others.includes(label),
  );

/** The clauses of the occasion, if `reader` reads an authority out in a situation. */
function clausesOfOccasion(authority: Authority, situation: Situation, reader = situation.who.name): Clause[] {
  if (!OF_THE_OCCASION[authority.kind]) return [];
  const asRead = { ...authority, prepared: { ...authority.prepared, by: reader } };
  return occasionIn({ ...authority, wording: kindOf(authority).wording(asRead, situation) });
}

/** Some wording, with each of `clauses` in the place of the one that has its label, or else at the end. */
export const withClauses = (wording: readonly Clause[], clauses: readonly Clause[]): Clause[] => [
  ...wording.map((clause) => clauses.find(({ label }) => label === clause.label) ?? clause),
  ...clauses.filter((clause) => !wording.some(({ label }) => label === clause.label)),
];

/** What to read out. Once an authority is issued or ended, its record says what was. */
export function wordingOn(authority: Authority, situation: Situation, reader?: string): Clause[] {
  if (authority.issued || authority.ended) return authority.wording;
  const fresh = clausesOfOccasion(authority, situation, reader);
  const lapsed = occasionIn(authority).filter(({ label }) => !fresh.some((clause) => clause.label === label));
  return withClauses(authority.wording, fresh).filter((clause) => !lapsed.includes(clause));
}

/** For the entry: the clauses that differ from those prepared, and the labels of those that have lapsed. */
export function changesAtReadOut(authority: Authority, situation: Situation, read?: readonly string[]) {
  const wording = wordingOn(authority, situation);
  const said = wording.filter((clause) => !authority.wording.some((prepared) => sameJson(prepared, clause)));
  const unread = read && occasionIn({ ...authority, wording }).find(({ text }) => !read.includes(text));
  if (unread)
    throw refuse(OUR_RULE, "wording-changed", `A clause has changed since it was read out: "${unread.text}"`, {
      remedy: "Read that clause again.",
    });
  const unsaid = authority.wording.flatMap(({ label }) =>
    wording.some((clause) => clause.label === label) ? [] : label,
  );
  return { said: said.length > 0 ? said : undefined, unsaid: unsaid.length > 0 ? unsaid : undefined };
}
