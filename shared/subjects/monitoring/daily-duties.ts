import { z } from "zod";
import { lineText, slugText } from "#shared/base/limits/text.ts";
import { invalid } from "#shared/base/refusal.ts";
import { clockTime, dayOf } from "#shared/base/time/days.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { command } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { requireHolderAt } from "#shared/model/duty.ts";
import type { Limit } from "#shared/network/geography.ts";
import { type InstructionOf, instructionsOf } from "#shared/network/instructions.ts";
import { areasAt, areasOf, spotSpan } from "#shared/network/lookup.ts";
import type { Point } from "#shared/network/network.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import { type AttentionItem, settlement } from "#shared/subjects/contract/attention.ts";
import { instructedPlace } from "./instructed-place.ts";
import type { DutyDone } from "./state.ts";

const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
/** Until the late shift a once-a-day duty is only listed, so that Attention does not carry it all day. */
const PRESSING_FROM = "16:00";

/** Manual 2: a row of the sheet's table of special conditions and tests. */
export interface DailyDuty {
  instruction: InstructionOf<"duty">;
  at: Limit;
  /** Absent while the duty is still to be done. */
  done?: DutyDone;
}

function trainsInLoop(state: DiagramState, { line, metres }: Point): DutyDone[] {
  const found: DutyDone[] = [];
  for (const { number, times } of Object.values(state.trains))
    for (const time of times)
      if (time.track === "loop" && time.metres === metres && time.line === line && !time.struck)
        found.push({ at: time.time, by: `Train ${number}` });
  return found;
}

/** The duties that the local instructions set for this diagram today. */
export function dailyDuties({
  state,
  network,
  diagram,
  now,
}: Omit<Outlook, "expected" | "schedule" | "nextDoor">): DailyDuty[] {
  const today = dayOf(now, network.timeZone);
  const weekday = WEEKDAYS[new Date(today).getUTCDay()] ?? "";
  const areas = areasOf(network, diagram);
  return instructionsOf(network, "duty").flatMap((instruction) => {
    const { id, line, place, days, everyHours, doneBy } = instruction;
    const at = instructedPlace(network, line, place);
    if (!at || areasAt(areas, at).length === 0 || (days && !days.includes(weekday))) return [];
    const stillGood = (done: DutyDone | undefined) =>
      done && (everyHours ? now < done.at + everyHours * HOUR_MS : dayOf(done.at, network.timeZone) === today);
    return {
      instruction,
      at,
      done: [state.dutiesDone[id], ...(doneBy ? trainsInLoop(state, at) : [])].find(stillGood),
    };
  });
}

export function dutyItems(outlook: Outlook): AttentionItem[] {
  const late = clockTime(outlook.now, outlook.network.timeZone) >= PRESSING_FROM;
  return dailyDuties(outlook)
    .filter(({ instruction, done }) => !done && (late || instruction.everyHours))
    .map(({ instruction: { id, source, text }, at }) => ({
      id: `duty/${id}`,
      priority: 6,
      text: `Duty at ${at.name} (${source})`,
      action: text,
      spans: [spotSpan(at)],
      due: 0,
      settle: settlement("Done", recordDuty, { duty: id }),
      like: { key: "duties", name: at.name },
    }));
}

export const recordDuty = command({
  name: "record-duty",
  summary: "Record that one of the day's duties under the local instructions is done",
  permission: "control",
  body: z.strictObject({ duty: slugText, note: lineText.optional() }),
  decide(fact, situation) {
    const duty = dailyDuties(situation).find(({ instruction }) => instruction.id === fact.duty);
    if (!duty) throw invalid("unknown-duty", "That is not among today's duties on this diagram.", "duty");
    requireHolderAt(situation, duty.at);
    return { fact };
  },
  apply(state, { duty, note }, entry) {
    state.dutiesDone[duty] = { at: entry.happenedAt, by: entry.by.name, note };
  },
  describe({ duty, note }, { network }) {
    const done = network.instructions?.find(({ id }) => id === duty);
    return { action: "Duty recorded", details: [done && "text" in done ? done.text : duty, note] };
  },
});
