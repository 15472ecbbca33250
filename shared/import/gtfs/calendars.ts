import { memoizeByText } from "#shared/base/memoize.ts";
import { type Calendar, NO_DAY } from "#shared/network/timetable/calendar.ts";
import { dateReader } from "../cells/dates.ts";
import { BadCell, quoted } from "../import-log.ts";
import { type Feed, WEEKDAY_COLUMNS } from "./feed.ts";

function readFlag(cell: string, column: string): string {
  if (/^[01](\.0)?$/.test(cell)) return cell.charAt(0);
  throw new BadCell(`${quoted(cell)} does not say whether it runs on ${column}.`, "Write 1 or 0.");
}

/** The calendars of the services that are `wanted`, by id. Either file may be all that a feed has. */
export async function readCalendars(feed: Feed, wanted: Set<string>): Promise<Map<string, Calendar>> {
  const calendars = new Map<string, Calendar>();
  const dayIn = memoizeByText(dateReader([]));

  await feed.each("calendar", (cell) => {
    const id = cell("service_id");
    if (!wanted.has(id)) return;
    const weekdays = WEEKDAY_COLUMNS.map((name) => readFlag(cell(name), name)).join("");
    const calendar = { weekdays, from: dayIn(cell("start_date")), to: dayIn(cell("end_date")) };
    if (calendars.has(id)) throw new BadCell(`The service ${quoted(id)} is given twice.`, "Keep one of its rows.");
    calendars.set(id, calendar);
  });

  await feed.each("calendar_dates", (cell) => {
    const id = cell("service_id");
    if (!wanted.has(id)) return;
    const type = cell("exception_type");
    if (type !== "1" && type !== "2")
      throw new BadCell(`${quoted(type)} is not an exception_type.`, "Write 1 to add the date, or 2 to take it away.");
    const calendar = calendars.get(id) ?? { weekdays: NO_DAY };
    const list = type === "1" ? "also" : "except";
    calendar[list] ??= [];
    calendar[list].push(dayIn(cell("date")));
    calendars.set(id, calendar);
  });

  for (const { also, except } of calendars.values()) for (const list of [also, except]) list?.sort();
  return calendars;
}
