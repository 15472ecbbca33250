import { TEXT_LIMITS } from "#shared/base/limits/text.ts";
import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { minutesText } from "#shared/base/words.ts";
import { goodTimes, type Train } from "#shared/model/train.ts";
import { instructionsOf } from "#shared/network/instructions.ts";
import { contains, spanBetween } from "#shared/network/lookup.ts";
import type { Span } from "#shared/network/network.ts";
import { isMoving, type Movement, movementsOf, type Outlook } from "#shared/planning/movements.ts";
import { passageOver } from "#shared/planning/passage.ts";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";
import { callsTo, contactMade, emergencyFor, isInEmergency } from "./calls.ts";
import { instructedPlace } from "./instructed-place.ts";

/** When a train went into a section that it has not been reported out of. */
function enteredAt(movement: Movement, train: Train, section: Span): Instant | undefined {
  const { last, ways } = movement;
  if (!last || !contains(section, last)) return;
  const atEnd = ({ metres }: { metres: number }) => metres === section.from || metres === section.to;
  if (atEnd(last))
    return isMoving(movement) && ways.some((way) => passageOver(way.slice(0, 2), section)) ? last.time : undefined;
  const times = goodTimes(train);
  const outside = times.findLastIndex((time) => !contains(section, time) || atEnd(time));
  const before = times[outside];
  return before && contains(section, before) ? before.time : times[outside + 1]?.time;
}

/** L2 8.9.3: when the timer runs out, call the train; with no answer in time, it is an emergency. */
export function sectionTimerItems(outlook: Outlook): AttentionItem[] {
  const { state, network, now } = outlook;
  return instructionsOf(network, "timer").flatMap((timer) => {
    const [start, end] = [timer.place, timer.to].map((id) => instructedPlace(network, timer.line, id));
    if (!start || !end) return [];
    const section = spanBetween(timer.line, start.metres, end.metres);
    return movementsOf(outlook).flatMap((movement): AttentionItem | [] => {
      const train = state.trains[movement.id];
      const entered = train && enteredAt(movement, train, section);
      if (entered === undefined || isInEmergency(state, movement)) return [];
      const calls = callsTo(state, movement.id).filter((call) => call.at >= entered && call.reason !== "speed");
      const due = (calls.findLast((call) => call.answered)?.at ?? entered) + timer.minutes * MINUTE_MS;
      if (now < due) return [];
      const contact = contactMade(movement.id, "timer");
      const item = {
        id: `timer/${timer.id}/${movement.id}`,
        priority: 1,
        alarm: true,
        text: `${movement.number} has been ${minutesText(entered, now)} in ${timer.text}`,
        about: movement.id,
        due,
      } as const;
      if (now < due + timer.answerMinutes * MINUTE_MS) {
        const action = `Make contact within ${timer.answerMinutes} min (${timer.source})`;
        return { ...item, spans: [section], action, settle: contact };
      }
      const settle = emergencyFor(movement, `No contact in ${timer.text}`.slice(0, TEXT_LIMITS.line));
      const action = `No contact: start the emergency response (${timer.source})`;
      return { ...item, spans: [section], action, settle, otherwise: contact };
    });
  });
}
