import { append } from "#shared/base/records.ts";
import { dayName } from "#shared/base/time/days.ts";
import { type Calendar, sharedDay } from "#shared/network/timetable/calendar.ts";
import { plainName } from "../../network/names.ts";
import { counted, type ImportLog } from "../import-log.ts";
import type { Fitted } from "./fit-trains.ts";

const FIRST_NUMBER = 100;
const LONGEST_PREFIX = 3;

/** The fewest letters that tell a route from the others: W for WEST. Routes that share them share a series. */
function prefixesOf(routes: string[]): Map<string, string> {
  const letters = (route: string) =>
    plainName(route)
      .replace(/[^a-z]/g, "")
      .toUpperCase()
      .slice(0, LONGEST_PREFIX) || "T";
  const all = [...new Set(routes.map(letters))];
  const shortest = (own: string) =>
    [1, 2]
      .map((length) => own.slice(0, length))
      .find((start) => all.every((other) => other === own || !other.startsWith(start)));
  return new Map(routes.map((route) => [route, shortest(letters(route)) ?? letters(route)]));
}

/** Which days each number is in use. */
export class TrainNumbers {
  private readonly calendars = new Map<string, Calendar[]>();

  has(number: string): boolean {
    return this.calendars.has(number);
  }

  /** Takes a number for these days, or gives a day on which it is already taken. */
  claim(number: string, calendar: Calendar): string | undefined {
    for (const other of this.calendars.get(number) ?? []) {
      const day = sharedDay(other, calendar);
      if (day) return day;
    }
    append(this.calendars, number, calendar);
    return undefined;
  }
}

/**
 * Gives each train a number that no other has on any of its days. A train with none gets its route's initial and a
 * count through the day, even if it is an Up train. The same working on other days gets the same number.
 * Two trains that the file numbers alike are an error if `strict`. Otherwise the later is numbered as if it had none.
 */
export function numberTrains(trains: readonly Fitted[], strict: boolean, log: ImportLog): [string, Fitted][] {
  const working = ({ calls }: Fitted) => `${calls[0]?.place} ${calls[0]?.depart} ${calls.at(-1)?.place}`;
  const inOrder = trains.toSorted((a, b) => (a.calls[0]?.depart ?? 0) - (b.calls[0]?.depart ?? 0));
  const numbers = new TrainNumbers();
  const given = new Map<Fitted, string>();

  for (const fitted of inOrder) {
    const { train, calendar, file, calls } = fitted.draft;
    const clash = train && numbers.claim(train, calendar);
    if (train && !clash) given.set(fitted, train);
    if (clash && strict)
      log.error(
        { file, row: calls[0]?.row },
        `Two trains are numbered ${train} ${calendar.from || calendar.also ? `on ${dayName(clash)}` : "on the same day"}.`,
        "Renumber one, or give them different days.",
      );
  }

  const unnumbered = strict ? [] : inOrder.filter((fitted) => !given.has(fitted));
  const prefixes = prefixesOf([...new Set(unnumbered.map(({ draft }) => draft.route ?? ""))]);
  const nextInSeries = new Map<string, number>();
  const workings = new Map<string, string>();
  for (const fitted of unnumbered) {
    const { route = "", calendar } = fitted.draft;
    const prefix = prefixes.get(route);
    const series = `${prefix} ${fitted.up}`;
    let number = workings.get(`${series} ${working(fitted)}`);
    if (!number || numbers.claim(number, calendar)) {
      let count = nextInSeries.get(series) ?? FIRST_NUMBER + (fitted.up ? 0 : 1);
      while (numbers.has(`${prefix}${count}`)) count += 2;
      nextInSeries.set(series, count);
      number = `${prefix}${count}`;
      numbers.claim(number, calendar);
      workings.set(`${series} ${working(fitted)}`, number);
    }
    given.set(fitted, number);
  }
  const [example] = workings.values();
  if (example)
    log.note(
      `Numbered ${counted(unnumbered.length, "train")} that had no number of their own in the feed, such as ${example}. Up trains are even.`,
    );
  return inOrder.map((fitted) => [given.get(fitted) ?? "", fitted]);
}
