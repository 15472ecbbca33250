import type { Timetable } from "#shared/network/timetable/timetable.ts";
import type { Network } from "../../network/network.ts";
import { timeCellText } from "../cells/times.ts";
import { weekdaysText } from "../cells/weekdays.ts";
import { withHeader } from "../files/table.ts";
import type { NamedRows } from "../files/write.ts";
import { CALL_COLUMNS } from "./columns.ts";
import { placeFinder } from "./stations.ts";

/** A row for each call, which `importTimetable` reads back as the same timetable. */
export function timetableSheet({ name, clock, services }: Timetable, network: Network): NamedRows {
  const placesNamed = placeFinder(network);
  const distinct = network.lines
    .flatMap((line) => line.places)
    .filter((place) => placesNamed(place.name).every(({ id }) => id === place.id));
  const names = new Map(distinct.map((place) => [place.id, place.name]));
  const rows = services.flatMap(({ train, kind, electric, calendar, calls }, nth) =>
    calls.map(({ place, arrive, depart }, index) => ({
      train,
      place: names.get(place) ?? place,
      arrive: timeCellText(arrive),
      depart: timeCellText(depart),
      ...(index === 0 && {
        kind,
        electric: electric ? "yes" : "",
        days: weekdaysText(calendar.weekdays),
        from: calendar.from,
        until: calendar.to,
        also: calendar.also?.join(" "),
        except: calendar.except?.join(" "),
      }),
      ...(index === 0 && nth === 0 && { name, clock }),
    })),
  );
  return ["timetable", withHeader(CALL_COLUMNS, rows)];
}
