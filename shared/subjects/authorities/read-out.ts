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
export function clausesOfOccasion(authority: Authority, situation: Situation, reader = situation.who.name): Clause[] {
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
export const wordingOn = (authority: Authority, situation: Situation, reader?: string): Clause[] =>
  authority.issued || authority.ended
    ? authority.wording
    : withClauses(authority.wording, clausesOfOccasion(authority, situation, reader));
