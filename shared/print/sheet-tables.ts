import { dailyDuties } from "../attention/daily-duties.ts";
import { historyOf, statusText } from "../authorities/describe.ts";
import { limitsText, timeText, titleOf } from "../authorities/titles.ts";
import { conditionText, standingText } from "../conditions/wording.ts";
import type { Signature } from "../control/handover.ts";
import { clamp } from "../diagram/view.ts";
import type { DaySheet } from "../history/day-sheet.ts";
import { marginLines } from "../margin/lines.ts";
import { pointName } from "../network/location.ts";
import { dayBounds } from "../time/days.ts";
import type { Instant } from "../time/units.ts";
import { runOf, type Train } from "../trains/train.ts";
import { ACTIVITY_NAMES, consistWords, TRACK_NAMES } from "../trains/words.ts";
import type { Block, Cell } from "./blocks.ts";
import { PRINT_PALETTE } from "./print-palette.ts";

export interface Period {
  start: Instant;
  end: Instant;
}

/** A table under its heading. Each column is its title and its share of the width. */
export const section = (heading: string, columns: Record<string, number>, rows: Cell[][], none = "None."): Block[] => [
  { kind: "heading", text: heading },
  rows.length === 0
    ? { kind: "small", text: none }
    : { kind: "table", columns: Object.entries(columns).map(([title, share]) => ({ title, share })), rows },
];

/** A space at which no line ends, so that a time stays with its place. */
const UNBROKEN = "\u00a0";
const EVENTS = { arrived: "arr", departed: "dep", passed: "pass" };

const lines = (...some: (string | undefined)[]) => some.filter(Boolean).join("\n");
const wholeDay = ({ day, network }: DaySheet): Period => dayBounds(day, network.timeZone);
const during = ({ start, end }: Period, from: Instant, until = Infinity) => from < end && until >= start;
const clockOf = (sheet: DaySheet) => (time: Instant) => timeText(time, wholeDay(sheet).start, sheet.network.timeZone);
const nameIn = (things: readonly { id: string; name: string }[], id: string) =>
  things.find((thing) => thing.id === id)?.name ?? id;
const areaNames = ({ network }: DaySheet, ids: string[]) => ids.map((id) => nameIn(network.areas, id)).join(", ");

/** Manual 2: the actual hours of duty. Areas that were taken and given up together share a line. */
function signOnBox(sheet: DaySheet, period: Period): Block[] {
  const time = clockOf(sheet);
  const duties = Object.values(sheet.state.duties).filter(({ since, until }) => during(period, since, until));
  const stillOn = sheet.now < wholeDay(sheet).end ? "still on" : "after midnight";
  const spells = new Map<string, typeof duties>();
  for (const duty of duties.sort((a, b) => a.since - b.since)) {
    const key = [duty.user, duty.desk, duty.since, duty.until].join();
    spells.set(key, [...(spells.get(key) ?? []), duty]);
  }
  const rows = [...spells.values()].flatMap(([first, ...rest]) => {
    if (!first) return [];
    const areas = areaNames(sheet, [first.area, ...rest.map(({ area }) => area)]);
    const who = `${first.name}\n${nameIn(sheet.network.desks, first.desk)} desk`;
    return [[who, areas, time(first.since), first.until === undefined ? stillOn : time(first.until)]];
  });
  return section("Sign-on", { Controller: 2.3, Areas: 2.2, On: 1, Off: 1.3 }, rows, "Nobody was signed on.");
}

function margin(sheet: DaySheet, period: Period, column: "delays" | "notes"): Cell[][] {
  // What was carried in from an earlier day stands on the day's first page.
  const from = period.start === wholeDay(sheet).start ? -Infinity : period.start;
  return marginLines(sheet.state)
    .filter((line) => line.column === column && from <= line.at && line.at < period.end)
    .flatMap(({ at, words, remark }): Cell[][] => {
      const { crossed, highlight } = words[0] ?? {};
      const text = words.map((word) => word.text).join(" ");
      const line = { text, crossed, highlight: highlight && PRINT_PALETTE.highlighters[highlight] };
      if (!crossed || !remark) return [[clockOf(sheet)(at), { ...line, text: remark ? `${text} (${remark})` : text }]];
      return [
        [clockOf(sheet)(at), line],
        ["", remark],
      ];
    });
}

function specialConditions(sheet: DaySheet): Cell[][] {
  const day = wholeDay(sheet);
  return dailyDuties({ ...sheet, now: clamp(sheet.now, day.start, day.end - 1) }).map(({ instruction, at, done }) => {
    // A duty that recurs may be due again by the time of printing, and was still done.
    const last = [done, sheet.state.dutiesDone[instruction.id]].find((one) => one && during(day, one.at, one.at));
    const shown = last ?? (done && done.at < day.start ? done : undefined);
    return [`${at.name}: ${instruction.text}`, shown ? `${clockOf(sheet)(shown.at)} ${shown.by}` : "Not done"];
  });
}

/** Manual 2: what stands down the right-hand side of the sheet. */
export const sideTables = (sheet: DaySheet, period: Period): Block[] => [
  ...signOnBox(sheet, period),
  ...section("Train delays", { Time: 1, Delay: 5.5 }, margin(sheet, period, "delays")),
  ...section("Notes", { Time: 1, Note: 5.5 }, margin(sheet, period, "notes")),
  ...section("Special conditions and tests", { Required: 3, Done: 1.2 }, specialConditions(sheet)),
];

function signatures(sheet: DaySheet): Block[] {
  const time = clockOf(sheet);
  const signed = (name: string, signature: Signature | undefined) =>
    `${name}\n${signature ? `signed ${time(signature.at)}, entry ${signature.entry}` : "not signed"}`;
  const rows = Object.values(sheet.state.handovers)
    .filter(({ started, accepted, abandoned }) => during(wholeDay(sheet), started.at, (accepted ?? abandoned)?.at))
    .map(({ areas, outgoing, incoming, signedOff, accepted, abandoned, recording }) => [
      areaNames(sheet, areas),
      signed(outgoing.name, signedOff),
      signed(incoming.name, accepted),
      lines(
        abandoned && `Abandoned ${time(abandoned.at)}: ${abandoned.reason}`,
        signedOff && `Items briefed: ${signedOff.items.length}. Their digest:\n${signedOff.digest}`,
        recording && `Recording: ${recording}`,
      ),
    ]);
  return section("Handover signatures", { Areas: 1.5, Outgoing: 1.8, Incoming: 1.8, "Signed for": 5.6 }, rows);
}

function authorities(sheet: DaySheet): Block[] {
  const { state, network } = sheet;
  const rows = Object.values(state.authorities)
    .filter(({ prepared, ended }) => during(wholeDay(sheet), prepared.at, ended?.at))
    .map((authority): Cell[] => [
      { text: titleOf(authority), bold: true },
      limitsText(authority),
      authority.issued ? `${clockOf(sheet)(authority.issued.at)} ${authority.issued.by}` : "",
      [`${statusText(authority, network.timeZone)}.`, ...historyOf(authority, state, network)].join(" "),
    ]);
  return section("Authorities", { Authority: 2.4, Limits: 2.4, Issued: 1.7, Outcome: 3.6 }, rows);
}

function conditions(sheet: DaySheet): Block[] {
  const rows = Object.values(sheet.state.conditions)
    .filter(({ from, cleared, struck }) => during(wholeDay(sheet), from, (cleared ?? struck)?.at))
    .map((condition): Cell[] => [
      clockOf(sheet)(condition.from),
      { text: conditionText(condition), crossed: !!condition.struck },
      lines(
        standingText(condition, sheet.network.timeZone).join(" "),
        condition.advised.map(({ number, at }) => `Ⓐ ${number} ${clockOf(sheet)(at)}`).join(", "),
      ),
    ]);
  return section("Conditions", { From: 1, Condition: 5, Standing: 4 }, rows);
}

/** Every time that was inked, as paper cannot be zoomed and a crowded diagram leaves some minutes unwritten. */
function timesText(sheet: DaySheet, { times, activities = [] }: Train): string {
  const inked = [
    ...times.map((one) => ({ ...one, what: [EVENTS[one.event], one.track && TRACK_NAMES[one.track]] })),
    ...activities.map((one) => ({ ...one, what: [ACTIVITY_NAMES[one.kind].toLowerCase(), one.note] })),
  ];
  return inked
    .sort((a, b) => a.time - b.time)
    .map(({ what: [first, second], time, struck, ...point }) => {
      const words = `${pointName(sheet.network, point)} ${first} ${clockOf(sheet)(time)}${second ? ` (${second})` : ""}`;
      return struck ? `[struck through: ${words}; ${struck.reason}]` : words.replaceAll(" ", UNBROKEN);
    })
    .join(", ");
}

/** Manual 2: each train that was reported, described, plotted or cancelled. */
function trainTable(sheet: DaySheet): Block[] {
  const { state, runs, day } = sheet;
  const starts = (train: Train) => train.times[0]?.time ?? runOf(train, runs)?.points[0]?.depart ?? 0;
  const rows = Object.values(state.trains)
    .filter(({ id, times }) =>
      times[0] ? during(wholeDay(sheet), times[0].time, times.at(-1)?.time) : id.startsWith(day),
    )
    .sort((a, b) => starts(a) - starts(b))
    .map((train): Cell[] => {
      const { number, details = {}, cancelled, extra } = train;
      return [
        { text: number, bold: true },
        lines(consistWords(details), details.operator && `Operator: ${details.operator}`, details.relief),
        lines(cancelled && `Cancelled: ${cancelled.reason}`, extra && "Plotted by hand", timesText(sheet, train)),
      ];
    });
  return section("Train table", { Train: 0.8, "Consist and Operator": 2.7, Times: 7 }, rows);
}

/** What follows the diagram. */
export const sheetTables = (sheet: DaySheet): Block[] =>
  [signatures, authorities, conditions, trainTable].flatMap((table) => table(sheet));
