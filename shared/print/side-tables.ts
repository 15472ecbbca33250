import { append } from "#shared/base/records.ts";
import { PRINT_PALETTE } from "#shared/drawing/palette.ts";
import { clamp } from "#shared/drawing/view.ts";
import { nameOfDesk } from "#shared/model/holdings.ts";
import { areaNames } from "#shared/network/lookup.ts";
import { marginLines } from "#shared/subjects/margin/lines.ts";
import { dailyDuties } from "#shared/subjects/monitoring/daily-duties.ts";
import type { DaySheet } from "../history/day-sheet.ts";
import type { Block, Cell } from "./blocks.ts";
import { clockOf, type Interval, overlaps, section, wholeDay } from "./table-parts.ts";

/** Manual 2: the actual hours of duty. Areas that were taken and given up together share a line. */
function signOnBox(sheet: DaySheet, period: Interval): Block[] {
  const time = clockOf(sheet);
  const duties = Object.values(sheet.state.duties).filter(({ since, until }) => overlaps(period, since, until));
  const stillOn = sheet.now < wholeDay(sheet).end ? "still on" : "after midnight";
  const spells = new Map<string, typeof duties>();
  for (const duty of duties.sort((a, b) => a.since - b.since))
    append(spells, [duty.user, duty.desk, duty.since, duty.until].join(), duty);
  const rows = [...spells.values()].flatMap(([first, ...rest]) => {
    if (!first) return [];
    const areas = areaNames(sheet.network, [first.area, ...rest.map(({ area }) => area)]);
    const who = `${first.name}\n${nameOfDesk(sheet.network, first.desk)}`;
    return [[who, areas, time(first.since), first.until === undefined ? stillOn : time(first.until)]];
  });
  return section("Sign-on", { Controller: 2.3, Areas: 2.2, On: 1, Off: 1.3 }, rows, "Nobody was signed on.");
}

function margin(sheet: DaySheet, period: Interval, column: "delays" | "notes"): Cell[][] {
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
    const last = [done, sheet.state.dutiesDone[instruction.id]].find((one) => one && overlaps(day, one.at, one.at));
    const shown = last ?? (done && done.at < day.start ? done : undefined);
    return [`${at.name}: ${instruction.text}`, shown ? `${clockOf(sheet)(shown.at)} ${shown.by}` : "Not done"];
  });
}

/** Manual 2: what stands down the right-hand side of the sheet. */
export const sideTables = (sheet: DaySheet, period: Interval): Block[] => [
  ...signOnBox(sheet, period),
  ...section("Train delays", { Time: 1, Delay: 5.5 }, margin(sheet, period, "delays")),
  ...section("Notes", { Time: 1, Note: 5.5 }, margin(sheet, period, "notes")),
  ...section("Special conditions and tests", { Required: 3, Done: 1.2 }, specialConditions(sheet)),
];
