import { type InstructionOf, instructionsOf } from "../network/instructions.ts";
import { areasAt, areasOf } from "../network/lookup.ts";
import type { Point } from "../network/network.ts";
import type { DiagramState } from "../record/diagram-state.ts";
import { clockTime, dayOf } from "../time/days.ts";
import { HOUR_MS } from "../time/units.ts";
import { spotSpan } from "./calls.ts";
import { instructedPlace } from "./instructed-place.ts";
import type { AttentionItem, Outlook } from "./item.ts";
import type { DutyDone } from "./state.ts";

const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
/** Until the late shift a once-a-day duty is only listed, so that Attention does not carry it all day. */
const PRESSING_FROM = "16:00";

/** Manual 2: a row of the sheet's table of special conditions and tests. */
export interface DailyDuty {
  instruction: InstructionOf<"duty">;
  at: Point & { name: string };
  /** Absent while it is due. */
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
export function dailyDuties({ state, network, diagram, now }: Omit<Outlook, "expected" | "schedule">): DailyDuty[] {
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
      settle: { label: "Done", command: "record-duty", body: { duty: id } },
      like: { key: "duties", name: at.name },
    }));
}
