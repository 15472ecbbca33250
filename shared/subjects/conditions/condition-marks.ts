import { memoize } from "#shared/base/memoize.ts";
import type { Instant } from "#shared/base/units.ts";
import {
  BOX_METRES,
  type Label,
  labelAt,
  type Mark,
  type MarkGroup,
  type MarkSource,
  type Writing,
} from "#shared/drawing/mark.ts";
import { type Advice, type Condition, isOpenCondition } from "#shared/model/condition.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { conditionText, conditionTitle, particularsText, standingText } from "#shared/model/condition-words.ts";
import type { Pen } from "#shared/model/pens.ts";
import { scheduledRun } from "#shared/model/train.ts";
import { areasOf } from "#shared/network/lookup.ts";
import type { Network, Span } from "#shared/network/network.ts";
import { type Site, siteText } from "#shared/network/site.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import { passageOver } from "#shared/planning/passage.ts";
import { wholeWay } from "#shared/planning/whole-way.ts";

const middleOf = ({ line, from, to }: Span, time: Instant): Spot => ({
  line,
  metres: Math.round((from + to) / 2),
  time,
});
const across = ({ line, from, to }: Span, time: Instant): Spot[] =>
  [from, to].map((metres) => ({ line, metres, time }));

/** What is written beside a condition. A former speed or setting stays, crossed off (manual 2.1, 2.4). */
function endorsement({ kind, particulars, formerly, cleared }: Condition, site: Site): Writing[] {
  const { speedKmh, setting, reference, ...rest } = particulars;
  const black = (text: string | undefined, more: Partial<Writing> = {}): Writing[] =>
    text ? [{ text, ink: "black", ...more }] : [];
  const before = (field: "speedKmh" | "setting") =>
    formerly.findLast((old) => old[field] !== particulars[field])?.[field]?.toString();
  const ink = kind === "isolation" ? "orange" : kind === "rusty-rail" ? "purple" : "black";
  return [
    ...black(CONDITION_KINDS[kind].endorsed, { ink, ...(kind === "emergency" && { size: "strong" }) }),
    ...black(reference, { ink }),
    ...black(before("speedKmh"), { crossed: true }),
    ...black(speedKmh ? `${speedKmh} km/h` : undefined),
    ...black(before("setting"), { crossed: true }),
    ...black(setting, { highlight: "green" }),
    ...black(siteText(site), { size: "small" }),
    ...black(particularsText(rest), { size: "small" }),
    ...black(cleared?.by && `Clear and safe: ${cleared.by}`, { size: "small" }),
  ];
}

/** Manual 2.4: a condition in its kind's convention. */
export function conventionMarks(condition: Condition, site: Site): Mark[] {
  const { kind, from, cleared, struck, lapses, eased } = condition;
  const { pen, highlight, shape, closed, ticks } = CONDITION_KINDS[kind].drawn;
  const { span } = site;
  const until = cleared?.at ?? struck?.at ?? lapses;
  const label: Label = { words: endorsement(condition, site), priority: kind === "emergency" ? "alarm" : "condition" };
  const marks: Mark[] = [
    {
      kind: "extent",
      span,
      from,
      until: until ?? "open",
      pen,
      highlight,
      shape,
      label,
      closed: cleared && closed,
      struck: struck && "black",
    },
  ];
  const stroke = (time: Instant, pen: Pen) => marks.push({ kind: "path", points: across(span, time), pen, highlight });
  if (eased !== undefined && closed) stroke(eased, { ...closed, dash: "dashed" });
  if (!cleared) return marks;
  if (closed && !pen) stroke(cleared.at, closed);
  // Rusty rail ends with a line if it is a box, and otherwise with ticks.
  if (ticks && !(kind === "rusty-rail" && span.to - span.from > BOX_METRES))
    marks.push(labelAt(middleOf(span, cleared.at), [{ text: "✓✓", ink: ticks }], "condition", "right"));
  return marks;
}

/** Manual 2.6: Ⓐ, named so that it cannot be read as a neighbouring line's. It is crossed out once it is void. */
export function advisedMark(at: Spot, number: string, crossed = false): Mark {
  const letter: Writing = { text: "A", ink: "black", circled: true, crossed };
  return labelAt(at, [letter, { text: number, ink: "black", size: "small", crossed }], "condition", "right");
}

/** An Ⓐ goes where the train's line meets the site, or else at the time that the advice was given. */
function adviceMark({ stated }: Condition, { span }: Site, advice: Advice, way: Spot[] | undefined): Mark {
  const meets = way && passageOver(way, span)?.enters;
  const crossed = advice.entry < stated;
  const at = meets && meets.time >= advice.at && !crossed ? meets : middleOf(span, advice.at);
  return advisedMark(at, advice.number, crossed);
}

/** An emergency whose place is not yet known is ruled down the whole sheet. */
const unplacedMarks = ({ from, struck, cleared }: Condition, network: Network, diagram: string): Mark[] =>
  areasOf(network, diagram)
    .flatMap(({ spans }) => spans)
    .map((span) => ({
      kind: "path",
      points: across(span, from),
      pen: { ink: "black" },
      highlight: "pink",
      struck: struck && "black",
      label: {
        words: [
          { text: CONDITION_KINDS.emergency.endorsed, ink: "black", size: "strong" },
          ...(cleared ? [{ text: "✓✓", ink: "black" } as const] : []),
        ],
        priority: "alarm",
      },
    }));

const groupOf = memoize(
  (condition: Condition, network: Network, diagram: string, ...ways: (Spot[] | undefined)[]): MarkGroup => {
    const { id, site, advised, lapses } = condition;
    const marks = site
      ? [
          ...conventionMarks(condition, site),
          ...advised.map((advice, index) => adviceMark(condition, site, advice, ways[index])),
        ]
      : unplacedMarks(condition, network, diagram);
    return {
      id,
      title: conditionTitle(condition),
      description: [`${conditionText(condition)}.`, ...standingText(condition, network.timeZone)].join(" "),
      marks,
      open: isOpenCondition(condition) && lapses === undefined,
      limits: site?.places,
    };
  },
);

export const conditionGroups: MarkSource = ({ state, network, diagram, runs }) =>
  Object.values(state.conditions)
    .filter(({ kind }) => !CONDITION_KINDS[kind].inMargin)
    .map((condition) => {
      const ways = condition.advised.map(({ train: id }) => {
        const train = state.trains[id];
        const run = train?.extra ?? scheduledRun(runs, id);
        const journey = train ?? run;
        return journey && wholeWay(journey, run);
      });
      return groupOf(condition, network, diagram, ...ways);
    });
