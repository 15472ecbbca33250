import { clockTime } from "#shared/base/time/days.ts";
import { shortListText } from "#shared/base/words.ts";
import {
  type BriefingItem,
  type BriefingScope,
  type Finding,
  type PreparationScope,
  startOfBriefing,
} from "#shared/model/briefing.ts";
import {
  awaitsLog,
  awaitsNcm,
  type Condition,
  inEffect,
  isOpenCondition,
  openActions,
} from "#shared/model/condition.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { conditionText, conditionTitle, standingText } from "#shared/model/condition-words.ts";
import { siteText, startOf } from "#shared/network/site.ts";
import { entersAreas } from "#shared/network/track.ts";
import { inkedOutlook } from "#shared/planning/movements.ts";
import { stillToAdvise } from "./unadvised.ts";

function adviceLine(scope: BriefingScope, condition: Condition): string[] {
  if (!CONDITION_KINDS[condition.kind].advise || !isOpenCondition(condition)) return [];
  const started = startOfBriefing(scope);
  const trains = stillToAdvise(inkedOutlook({ ...scope, now: started ?? condition.from }), condition);
  // With no handover there is no time from which to count a scheduled train as coming.
  const numbers = trains.flatMap(({ movement }) => (movement.last || started ? movement.number : []));
  return [
    numbers.length > 0 ? `Still to be advised: ${shortListText(numbers, 12)}.` : "No train is waiting to be advised.",
  ];
}

/** Manual 3.8.2: restrictions with their trains, weather with its level, defects, and occurrences with their actions. */
export function conditionBriefing(scope: BriefingScope): BriefingItem[] {
  const { state, network, areas, since } = scope;
  const started = startOfBriefing(scope) ?? 0;
  return Object.values(state.conditions)
    .filter(
      (condition) => inEffect(condition, started) || condition.revised > since || openActions(condition).length > 0,
    )
    .filter(({ site }) => !site || entersAreas(network, areas, [site.span]))
    .map((condition) => ({
      id: condition.id,
      kind: CONDITION_KINDS[condition.kind].name,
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
export const conditionFindings = ({ state, network, areas }: PreparationScope): Finding[] =>
  Object.values(state.conditions)
    .filter(({ site }) => !site || entersAreas(network, areas, [site.span]))
    .flatMap((condition) =>
      [
        ...(awaitsLog(condition) ? ["has not been logged with Operations Support"] : []),
        ...(awaitsNcm(condition) ? ["has not been advised to the Network Control Manager"] : []),
      ].map((lack) => ({ text: `${conditionTitle(condition)} ${lack}.`, about: condition.id })),
    );
