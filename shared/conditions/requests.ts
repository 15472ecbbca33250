import { holds, notHolder, requireHolderOfAny } from "../control/duty.ts";
import { areasOf } from "../network/lookup.ts";
import type { Situation } from "../record/command.ts";
import { pastLimit } from "../record/refusal.ts";
import { concerns, type Site } from "./site.ts";

export function requireRoom(count: number, limit: number, what: string): void {
  if (count >= limit) throw pastLimit(`There is room for at most ${limit} ${what}.`);
}

/** After a handover a site may lie in two controllers' areas. Either may then keep it up to date. */
export function requireHolderOfSite(situation: Situation, site: Site | undefined): void {
  const areas = site ? areasOf(situation.network, situation.diagram).filter((area) => concerns([area], site)) : [];
  const [first] = areas;
  if (!first) requireHolderOfAny(situation);
  else if (!areas.some((area) => holds(situation, area))) throw notHolder(situation, first);
}
