// A worker, so that a national feed does not freeze the page. It keeps the timetable, and hands over a day at a time.
import "#web/ui/no-eval.ts";
import { expose } from "comlink";
import { gzipSync, strToU8 } from "fflate";
import type { Day } from "#shared/base/units.ts";
import type { ChosenFile } from "#shared/import/files/source.ts";
import type { ImportObserver } from "#shared/import/import-log.ts";
import { importNetwork, type NetworkOptions } from "#shared/import/network/import-network.ts";
import {
  type ImportedTimetable,
  importTimetable,
  type TimetableOptions,
} from "#shared/import/timetable/import-timetable.ts";
import type { Network } from "#shared/network/network.ts";
import { EARLIEST_DAY } from "#shared/network/timetable/calendar.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { scheduleOf } from "#shared/network/timetable/schedule.ts";
import { firstDayWithTrains, repeatingDay } from "#shared/network/timetable/timetable.ts";

export type OnProgress = (doing: string, percent?: number) => void;

const audience = (onProgress: OnProgress): ImportObserver => ({
  onPage: true,
  onStep: onProgress,
  onRead: (file, percent) => onProgress(`Reading ${file}`, percent),
});

const gzipped = (content: object) => new Blob([gzipSync(strToU8(JSON.stringify(content)))]);

let lastRead: (ImportedTimetable & { network: Network }) | undefined;

const reader = {
  async network(files: ChosenFile[], options: NetworkOptions, onProgress: OnProgress) {
    const { value, ...found } = await importNetwork(files, { ...options, ...audience(onProgress) });
    return { ...found, read: value && { network: value, body: gzipped(value) } };
  },

  async timetable(files: ChosenFile[], network: Network, from: Day, options: TimetableOptions, onProgress: OnProgress) {
    const { value, ...found } = await importTimetable(files, network, { ...options, ...audience(onProgress) });
    lastRead = value && { ...value, network };
    if (!value) return { ...found, read: undefined };
    const { timetable } = value;
    const next = firstDayWithTrains(timetable, from);
    const firstDay = next ?? firstDayWithTrains(timetable, EARLIEST_DAY) ?? from;
    return { ...found, read: { name: timetable.name, trains: timetable.services.length, firstDay, ended: !next } };
  },

  /** Each diagram's runs on a service day. */
  schedule: (day: Day): Map<string, Run[]> =>
    lastRead ? scheduleOf(lastRead.network, [lastRead.timetable], day) : new Map(),

  /** The timetable as the server takes it. With `everyDay`, that day's trains run daily. */
  body(everyDay?: Day): Blob {
    if (!lastRead) throw new Error("No timetable has been read.");
    const { timetable, choices } = lastRead;
    return gzipped({ timetable: everyDay ? repeatingDay(timetable, everyDay) : timetable, choices });
  },
};

export type Reader = typeof reader;

expose(reader);
