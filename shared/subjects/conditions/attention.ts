import { MINUTE_MS } from "#shared/base/units.ts";
import { minutesText, whenText } from "#shared/base/words.ts";
import { barredTrack } from "#shared/model/closures.ts";
import { awaitsLog, awaitsNcm, type Condition, isOpenCondition, openActions } from "#shared/model/condition.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { conditionTitle, theCondition } from "#shared/model/condition-words.ts";
import { type Approach, approaching, isMoving, type Outlook } from "#shared/planning/movements.ts";
import { type AttentionItem, settlement } from "#shared/subjects/contract/attention.ts";
import { adviseTrain } from "./advise-train.ts";
import { completeAction, updateCondition } from "./amend-condition.ts";
import { stillToAdvise } from "./unadvised.ts";

/** How far ahead of a train's getting there it is listed, becomes a safety process, and is an alarm. */
const LISTED_MS = 90 * MINUTE_MS;
const NEAR_MS = 30 * MINUTE_MS;
const IMMINENT_MS = 10 * MINUTE_MS;

/** Only a train that is known to be moving raises an alarm: one that is standing can be held where it is. */
function urgency({ movement, enters }: Approach, now: number): Pick<AttentionItem, "priority" | "alarm" | "due"> {
  const due = enters.time;
  if (due - now > NEAR_MS || (!movement.last && due < now)) return { due, priority: 4 };
  if (due - now > IMMINENT_MS) return { due, priority: 2 };
  return { due, priority: 1, ...(isMoving(movement) && { alarm: true }) };
}

const soon = (approaches: Approach[], now: number) => approaches.filter(({ enters }) => enters.time - now <= LISTED_MS);

/** Manual 2.6 */
const adviceItems = (outlook: Outlook, condition: Condition): AttentionItem[] =>
  soon(stillToAdvise(outlook, condition), outlook.now).map((approach) => {
    const { id, number } = approach.movement;
    return {
      ...urgency(approach, outlook.now),
      id: `advise/${condition.id}/${id}`,
      text: `${number} is due at ${theCondition(condition)} ${whenText(approach.enters.time, outlook.now)}`,
      action: "Advise the Operator",
      about: condition.id,
      spans: condition.site && [condition.site.span],
      settle: settlement(`${number} advised`, adviseTrain, { condition: condition.id, train: id }),
      like: { key: `advise/${condition.id}`, name: number },
    };
  });

const BARS = {
  closes: { train: "", action: "Hold it short, and apply blocking" },
  dead: { train: "Electric train ", action: "Hold it short of the dead section" },
} as const;

/** Manual 19, 27 */
const barredItems = (outlook: Outlook, how: keyof typeof BARS): AttentionItem[] =>
  barredTrack(outlook.state, how).flatMap((closure) => {
    if (closure.from - outlook.now > LISTED_MS) return [];
    const involved = outlook.state.conditions[closure.id]?.particulars.train;
    return soon(approaching(outlook, closure), outlook.now)
      .filter(({ movement }) => movement.number !== involved && (how === "closes" || movement.electric))
      .map((approach) => {
        const time = Math.max(approach.enters.time, closure.from);
        const { id, number } = approach.movement;
        return {
          ...urgency({ ...approach, enters: { ...approach.enters, time } }, outlook.now),
          id: `${how}/${closure.id}/${id}`,
          text: `${closure.title}: ${BARS[how].train}${number} is due there ${whenText(time, outlook.now)}`,
          action: BARS[how].action,
          about: closure.id,
          spans: [closure.span],
          like: { key: `${how}/${closure.id}`, name: number },
        };
      });
  });

/** Manual 3.8.1, 29.2: who is still to be told, and what is still to be done. */
function looseEnds(condition: Condition, now: number): AttentionItem[] {
  const { id, kind, site, from, particulars } = condition;
  const title = conditionTitle(condition);
  const own = { about: id, spans: site && [site.span], due: from, text: title };
  const urgent = kind === "emergency" && isOpenCondition(condition);
  const items: AttentionItem[] = [];
  if (awaitsNcm(condition)) {
    const settle = settlement("NCM told", updateCondition, { condition: id, ncmTold: true });
    const rank = urgent ? ({ priority: 1, alarm: true, due: 0 } as const) : ({ priority: 2 } as const);
    items.push({ ...own, ...rank, id: `ncm/${id}`, action: "Tell the Network Control Manager", settle });
  }
  if (urgent && !site) items.push({ ...own, id: `where/${id}`, priority: 1, action: "Find out where, and record it" });
  if (awaitsLog(condition) && !urgent) {
    const action = "Log it with Operations Support, and record the number";
    items.push({
      ...own,
      id: `log/${id}`,
      priority: 6,
      action,
      like: { key: "log", name: CONDITION_KINDS[kind].name },
    });
  }
  for (const { index, text: action, due } of openActions(condition)) {
    const settle = settlement("Done", completeAction, { condition: id, action: index });
    const like = { key: `actions/${id}`, name: due === undefined ? action : `at ${minutesText(from, due)}` };
    const item = { ...own, id: `action/${id}/${index}`, action, settle, like };
    if (due === undefined) items.push({ ...item, priority: urgent ? 1 : 5 });
    else {
      const text = `${title}: ${particulars.train}, for ${minutesText(from, Math.max(from, now))}`;
      if (due <= now) items.push({ ...item, text, due, priority: 1, alarm: true });
      else items.push({ ...item, text, due, priority: 2, action: `${action} (${whenText(due, now)})` });
    }
  }
  return items;
}

export const conditionAttention = (outlook: Outlook): AttentionItem[] => [
  ...Object.values(outlook.state.conditions).flatMap((condition) => [
    ...adviceItems(outlook, condition),
    ...looseEnds(condition, outlook.now),
  ]),
  ...barredItems(outlook, "closes"),
  ...barredItems(outlook, "dead"),
];
