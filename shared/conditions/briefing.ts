import { listText } from "../attention/wording.ts";
import type { BriefingItem, BriefingScope, Finding, PreparationScope } from "../control/briefing-item.ts";
import { clockTime } from "../time/days.ts";
import type { Instant } from "../time/units.ts";
import { awaitsLog, awaitsNcm, type Condition, inEffect, isOpen, openActions } from "./condition.ts";
import { KINDS } from "./kinds.ts";
import { inkedOutlook } from "./movements.ts";
import { concerns, siteText, startOf } from "./site.ts";
import { stillToAdvise } from "./unadvised.ts";
import { conditionText, conditionTitle, standingText } from "./wording.ts";

/** A briefing reads no clock, so that both sides have the same one. It is as at the start of its handover. */
export const startOfBriefing = ({ state, since }: BriefingScope): Instant | undefined =>
  Object.values(state.handovers).find(({ started }) => started.entry === since)?.started.at;

function adviceLine(scope: BriefingScope, condition: Condition): string[] {
  if (!KINDS[condition.kind].advise || !isOpen(condition)) return [];
  const started = startOfBriefing(scope);
  const trains = stillToAdvise(inkedOutlook({ ...scope, now: started ?? condition.from }), condition);
  // With no handover there is no time from which to count a scheduled train as coming.
  const numbers = trains.flatMap(({ movement }) => (movement.last || started ? movement.number : []));
  return [numbers.length > 0 ? `Still to be advised: ${listText(numbers, 12)}.` : "No train is waiting to be advised."];
}

/** Manual 3.8.2: restrictions with their trains, weather with its level, defects, and occurrences with their actions. */
export function conditionBriefing(scope: BriefingScope): BriefingItem[] {
  const { state, network, areas, since } = scope;
  const started = startOfBriefing(scope) ?? 0;
  return Object.values(state.conditions)
    .filter(
      (condition) => inEffect(condition, started) || condition.revised > since || openActions(condition).length > 0,
    )
    .filter(({ site }) => concerns(areas, site))
    .map((condition) => ({
      id: condition.id,
      kind: KINDS[condition.kind].name,
      title: condition.site ? siteText(condition.site) : `Declared at ${clockTime(condition.from, network.timeZone)}`,
      lines: [
        `${conditionText(condition)}.`,
        ...standingText(condition, network.timeZone),
        ...adviceLine(scope, condition),
        ...openActions(condition).map(({ text }) => `Still to do: ${text}.`),
      ],
      at: condition.site && startOf(condition.site),
      revised: condition.revised,
    }));
}

/** Manual 3.8.1 */
export const conditionFindings = ({ state, areas }: PreparationScope): Finding[] =>
  Object.values(state.conditions)
    .filter(({ site }) => concerns(areas, site))
    .flatMap((condition) =>
      [
        ...(awaitsLog(condition) ? ["has not been logged with Operations Support"] : []),
        ...(awaitsNcm(condition) ? ["has not been advised to the Network Control Manager"] : []),
      ].map((lack) => ({ text: `${conditionTitle(condition)} ${lack}.`, about: condition.id })),
    );
