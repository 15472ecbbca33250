import { dailyDuties } from "../attention/daily-duties.ts";
import { historyOf, statusText } from "../authorities/describe.ts";
import { limitsText, timeText, titleOf } from "../authorities/titles.ts";
import { conditionText, standingText } from "../conditions/wording.ts";
import type { Signature } from "../control/handover.ts";
import type { DaySheet } from "../history/day-sheet.ts";
import { marginLines } from "../margin/lines.ts";
import { pointName } from "../network/location.ts";
import { dayBounds } from "../time/days.ts";
import type { Instant } from "../time/units.ts";
import { goodTimes, runOf, type TrainTime } from "../trains/train.ts";
import { consistWords } from "../trains/words.ts";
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
  const spells = new Map<string, typeof duties>();
  for (const duty of duties.sort((a, b) => a.since - b.since)) {
    const key = [duty.user, duty.desk, duty.since, duty.until].join();
    spells.set(key, [...(spells.get(key) ?? []), duty]);
  }
  const rows = [...spells.values()].flatMap(([first, ...rest]) => {
    if (!first) return [];
    const areas = areaNames(sheet, [first.area, ...rest.map(({ area }) => area)]);
    const who = `${first.name}\n${nameIn(sheet.network.desks, first.desk)} desk`;
    return [[who, areas, time(first.since), first.until === undefined ? "still on" : time(first.until)]];
  });
  return section("Sign-on", { Controller: 2.4, Areas: 2.2, On: 1, Off: 1.1 }, rows, "Nobody was signed on.");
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
  const { end } = wholeDay(sheet);
  return dailyDuties({ ...sheet, now: Math.min(sheet.now, end - 1) }).map(({ instruction, at, done }) => [
    `${at.name}: ${instruction.text}`,
    done && done.at < end ? `${clockOf(sheet)(done.at)} ${done.by}` : "Not done",
  ]);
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
      [
        abandoned && `Abandoned ${time(abandoned.at)}: ${abandoned.reason}`,
        signedOff && `Items: ${signedOff.items.length}. Digest: ${signedOff.digest}`,
        recording && `Recording: ${recording}`,
      ]
        .filter(Boolean)
        .join("\n"),
    ]);
  return section("Handover signatures", { Areas: 2, Outgoing: 2.2, Incoming: 2.2, "Signed for": 4 }, rows);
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
      standingText(condition, sheet.network.timeZone).join(" "),
    ]);
  return section("Conditions", { From: 1, Condition: 5, Standing: 4 }, rows);
}

/** Manual 2: each train that was reported, described, plotted or cancelled. */
function trainTable(sheet: DaySheet): Block[] {
  const { state, network, runs, day } = sheet;
  const report = (time?: TrainTime) => (time ? `${pointName(network, time)} ${clockOf(sheet)(time.time)}` : "");
  const rows = Object.values(state.trains)
    .map((train) => ({ train, times: goodTimes(train) }))
    .filter(({ train, times: [first, ...rest] }) =>
      first ? during(wholeDay(sheet), first.time, (rest.at(-1) ?? first).time) : train.id.startsWith(day),
    )
    .map((row) => ({ ...row, starts: row.times[0]?.time ?? runOf(row.train, runs)?.points[0]?.depart ?? Infinity }))
    .sort((a, b) => a.starts - b.starts)
    .map(({ train: { number, details = {}, cancelled, extra }, times }): Cell[] => [
      { text: number, bold: true },
      consistWords(details),
      details.operator ?? "",
      report(times[0]),
      report(times.at(-1)),
      [cancelled && `Cancelled: ${cancelled.reason}`, extra && "Plotted", details.relief].filter(Boolean).join(". "),
    ]);
  const columns = { Train: 1, Consist: 2.2, Operator: 1.4, "First report": 2.2, "Last report": 2.2, Remarks: 1.6 };
  return section("Train table", columns, rows);
}

/** What follows the diagram. */
export const sheetTables = (sheet: DaySheet): Block[] =>
  [signatures, authorities, conditions, trainTable].flatMap((table) => table(sheet));
