import { timeText } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Authority, Clause } from "#shared/model/authority.ts";
import { timeClause } from "./occupancy/wording.ts";
import { authorisedByClause } from "./swa/wording.ts";

/** When an authority is read out, and by whom. */
export interface Occasion {
  time: Instant;
  by: string;
  zone: string;
}

/** The clauses that are true only of the read-out, which may be long after the preparation and by another controller. */
export function clausesOfOccasion({ kind }: Authority, { time, by, zone }: Occasion): Clause[] {
  if (kind === "occupancy") return [timeClause(timeText(time, time, zone))];
  return kind === "swa" ? [authorisedByClause(by)] : [];
}

/** Some wording, with each of `clauses` in the place of the one that has its label, or else at the end. */
export const withClauses = (wording: readonly Clause[], clauses: readonly Clause[]): Clause[] => [
  ...wording.map((clause) => clauses.find(({ label }) => label === clause.label) ?? clause),
  ...clauses.filter((clause) => !wording.some(({ label }) => label === clause.label)),
];

/** What to read out. Once an authority is issued or ended, its record says what was. */
export const wordingOn = (authority: Authority, occasion: Occasion): Clause[] =>
  authority.issued || authority.ended
    ? authority.wording
    : withClauses(authority.wording, clausesOfOccasion(authority, occasion));

/** The clauses of the occasion, as another copy of an authority has them. */
export function occasionIn(authority: Authority): Clause[] {
  const labels = clausesOfOccasion(authority, { time: 0, by: "", zone: "UTC" }).map(({ label }) => label);
  return authority.wording.filter(({ label }) => labels.includes(label));
}
