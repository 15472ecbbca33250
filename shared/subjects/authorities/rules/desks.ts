import { OUR_RULE, type Refusal, refuse } from "#shared/base/refusal.ts";
import { listText } from "#shared/base/words.ts";
import type { Situation } from "#shared/model/command.ts";
import { homeDeskOf, nameOfDesk } from "#shared/model/holdings.ts";
import type { Area } from "#shared/network/network.ts";

type Scene = Pick<Situation, "state" | "network" | "elsewhere">;

/** "the Waikato desk (Controller 2)". The server does not read another diagram just to name who holds its areas. */
function deskAt({ id, name, diagram }: Area, { state, network, elsewhere }: Scene): string {
  const holder = state.holders[id] ?? elsewhere[diagram]?.holders[id];
  if (holder) return `the ${nameOfDesk(network, holder.desk)} (${holder.name})`;
  const usual = homeDeskOf(network, id);
  return `the desk that has ${name}${usual && usual.name !== name ? ` (usually ${usual.name})` : ""}`;
}

/** Whom to call about some areas. */
export const desksText = (areas: readonly Area[], scene: Scene): string =>
  listText(new Set(areas.map((area) => deskAt(area, scene))));

export const notAgreed = (areas: readonly Area[], to: string, remedy: string, scene: Scene): Refusal =>
  refuse(
    OUR_RULE,
    "needs-agreement",
    `It enters ${listText(areas.map(({ name }) => name))}, and ${desksText(areas, scene)} has not agreed to ${to}.`,
    { remedy },
  );
