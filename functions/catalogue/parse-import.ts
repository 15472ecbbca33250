import { z } from "zod";
import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { idText, nameText, slugText, TEXT_LIMITS } from "#shared/base/limits/text.ts";
import { parseRequest } from "#shared/base/parse-request.ts";
import { invalid } from "#shared/base/refusal.ts";
import { dayText } from "#shared/base/time/schemas.ts";
import { someOf } from "#shared/import/import-log.ts";
import type { ImportedTimetable } from "#shared/import/timetable/import-timetable.ts";
import { TrainNumbers } from "#shared/import/timetable/numbering.ts";
import { faultsOf } from "#shared/network/check.ts";
import { type Network, networkSchema } from "#shared/network/network.ts";
import { Router } from "#shared/network/route.ts";
import { TRAIN_KINDS } from "#shared/network/timetable/run.ts";
import type { Service } from "#shared/network/timetable/timetable.ts";

// The page parses an import's files and sends the result. The server checks all of it again.

const seconds = z
  .int()
  .min(0)
  .max(IMPORT_LIMITS.serviceDayHours * 3600);

const serviceSchema = z.object({
  train: idText,
  kind: z.enum(TRAIN_KINDS),
  electric: z.boolean().optional(),
  calendar: z.object({
    weekdays: z.string().regex(/^[01]{7}$/, "must be seven digits, 0 or 1, from Monday to Sunday"),
    from: dayText.optional(),
    to: dayText.optional(),
    also: z.array(dayText).optional(),
    except: z.array(dayText).optional(),
  }),
  calls: z
    .array(z.object({ place: slugText, arrive: seconds, depart: seconds }))
    .min(2)
    .max(IMPORT_LIMITS.callsOfTrain),
});

const sentSchema = z.object({
  timetable: z.object({
    name: nameText,
    clock: z.enum(["wall", "gtfs"]),
    services: z.array(serviceSchema).min(1).max(IMPORT_LIMITS.trains),
  }),
  choices: z
    .array(z.tuple([z.string().max(TEXT_LIMITS.line), slugText.nullable()]))
    .max(IMPORT_LIMITS.choices)
    .default([]),
});

export function parseNetwork(sent: unknown): Network {
  const network = parseRequest(networkSchema, sent);
  const faults = faultsOf(network).map(({ problem }) => problem);
  for (const { name, line, place } of network.signalBoxes ?? [])
    if (!network.lines.some(({ id, places }) => id === line && places.some((each) => each.id === place)))
      faults.push(`The signal box ${name} is at no place on its line.`);
  if (faults.length > 0) throw invalid("faulty-network", faults.slice(0, 5).join(" "));
  return network;
}

function goesBack({ calls }: Service): boolean {
  const times = calls.flatMap(({ arrive, depart }) => [arrive, depart]);
  return times.some((time, index) => time < (times[index - 1] ?? 0));
}

export function parseTimetable(sent: unknown, network: Network): ImportedTimetable {
  const { timetable, choices } = parseRequest(sentSchema, sent);
  const router = new Router(network);
  const numbers = new TrainNumbers();
  const faults: [string, (service: Service) => unknown][] = [
    ["call where that day's network cannot take them", ({ calls }) => !router.through(calls.map(({ place }) => place))],
    ["go back in time", goesBack],
    ["share their number with another on the same day", ({ train, calendar }) => numbers.claim(train, calendar)],
  ];
  for (const [fault, hasIt] of faults) {
    const trains = timetable.services.filter(hasIt).map(({ train }) => train);
    if (trains.length > 0) throw invalid("faulty-timetable", `These trains ${fault}: ${someOf(trains)}.`);
  }
  const [, unknown] = choices.find(([, place]) => place && !router.through([place])) ?? [];
  if (unknown) throw invalid("faulty-timetable", `A station is matched to "${unknown}", which is no place's id.`);
  return { timetable, choices };
}
