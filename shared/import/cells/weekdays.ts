import { EVERY_DAY, NO_DAY } from "#shared/network/timetable/calendar.ts";
import { BadCell, quoted } from "../import-log.ts";

const NAMES = ["mondays", "tuesdays", "wednesdays", "thursdays", "fridays", "saturdays", "sundays"];
const SHORT = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const WORDS: [RegExp, string][] = [
  [/\b(daily|every ?day|all days|all)\b/g, "mon-sun"],
  [/\bweekdays?\b/g, "mon-fri"],
  [/\bweekends?\b/g, "sat-sun"],
  [/\bweds\b/g, "wed"],
  [/\b(only|and)\b|[,;&+/.]/g, " "],
  [/ *(\bto\b|[-–—]) */g, "-"],
];

/** Monday is 0. A letter that could be two days, such as T or S, gives -1. */
function weekdayNamed(word = ""): number {
  const matches = NAMES.filter((name) => word && name.startsWith(word));
  return matches.length === 1 ? NAMES.indexOf(matches[0] ?? "") : -1;
}

function daysListed(text: string): Set<number> | undefined {
  const days = new Set<number>();
  for (const part of text.split(" ").filter(Boolean)) {
    const [first = -1, last = first, extra] = part.split("-").map(weekdayNamed);
    if (first < 0 || last < 0 || extra !== undefined) return undefined;
    for (let step = 0; step <= (last - first + 7) % 7; step++) days.add((first + step) % 7);
  }
  return days.size > 0 ? days : undefined;
}

/** "Mon-Fri", "Sat & Sun", "daily except Sun" or "1111100", as a calendar's weekdays. An empty cell is every day. */
export function readWeekdays(cell: string): string {
  if (!cell) return EVERY_DAY;
  if (/^[01]{7}$/.test(cell)) return cell;
  if (/^none$/i.test(cell)) return NO_DAY;
  const text = WORDS.reduce((so, [words, meaning]) => so.replace(words, meaning), cell.toLowerCase());
  const [runs = "", except, extra] = text.split(/\b(?:except|not)\b/);
  const days = daysListed(runs.trim() || "mon-sun");
  const without = except === undefined ? new Set() : daysListed(except);
  if (!days || !without || extra !== undefined)
    throw new BadCell(`${quoted(cell)} does not name days of the week.`, "Write them as Daily, Mon-Fri or Sat Sun.");
  return NAMES.map((_, day) => (days.has(day) && !without.has(day) ? "1" : "0")).join("");
}

export function weekdaysText(weekdays: string): string {
  if (weekdays === EVERY_DAY) return "Daily";
  return SHORT.filter((_, day) => weekdays[day] === "1").join(" ") || "None";
}
