import { z } from "zod";
import { idText } from "#shared/base/limits/text.ts";
import { OUR_RULE, refuse } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Holdings } from "#shared/model/holdings.ts";
import { logCommand } from "./command.ts";
import { changeMerger } from "./merger.ts";
import { endMove, requireOpenMove } from "./moves.ts";
import { progressOf, titleOfMove } from "./progress.ts";
import { openReallocations, type Reallocation, type ShiftLogState } from "./state.ts";

/** An event of a reallocation that the diagrams show, and that the Shift Log does not have yet. */
export function unloggedEvent(
  move: Reallocation,
  holdings: Holdings,
): { event: "began" | "done"; at?: Instant } | undefined {
  const { stage, moved, remaining } = progressOf(move, holdings);
  const times = move.areas.map((area) => holdings[area]?.since);
  const last = times.every((time) => time !== undefined) ? Math.max(...times) : undefined;
  if (stage === "ended" || stage === "to-agree" || stage === "to-review") return undefined;
  if (move.kind === "rebalancing") return remaining.length === 0 ? { event: "done", at: last } : undefined;
  if (move.began !== undefined) return moved.length === 0 ? { event: "done", at: last } : undefined;
  if (moved.length === 0) return undefined;
  return { event: "began", at: Math.min(...moved.flatMap((area) => holdings[area]?.since ?? [])) };
}

function easeMergers(state: ShiftLogState, areas: string[]): void {
  for (const move of openReallocations(state)) {
    const taken = move.areas.filter((area) => areas.includes(area));
    if (move.kind === "merger" && taken.length > 0) move.eased = [...(move.eased ?? []), ...taken];
  }
}

export const noticeMove = logCommand({
  name: "notice-move",
  summary: "Record that a merger has begun or been split, or that a rebalancing is complete",
  permission: "manage-desks",
  internal: true,
  body: z.strictObject({ reallocation: idText }),
  decide({ reallocation: id }, situation) {
    const move = requireOpenMove(situation, id, "reallocation");
    const seen = unloggedEvent(move, situation.holdings);
    if (!seen) throw refuse(OUR_RULE, "nothing-new", "The Shift Log has that already.");
    const ending = move.kind === "merger" ? "is over: the desks are split" : "is complete";
    const words = `${titleOfMove(situation.network, move)} ${seen.event === "began" ? "has begun" : ending}.`;
    const notBefore = (move.kind === "merger" && (move.began ?? move.reviewed?.at)) || move.proposed.at;
    return { fact: { id, event: seen.event, words }, happenedAt: Math.max(notBefore, seen.at ?? situation.now) };
  },
  apply(state, { id, event }, entry) {
    if (event === "began") changeMerger(state, id, { began: entry.happenedAt });
    else {
      endMove(state, id, { how: "done" }, entry);
      const done = state.reallocations[id];
      if (done?.kind === "rebalancing") easeMergers(state, done.areas);
    }
  },
});
