import { gzipSync } from "node:zlib";
import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { pastLimit, Refusal } from "#shared/base/refusal.ts";
import { dayOf } from "#shared/base/time/days.ts";
import { csvText } from "#shared/import/files/csv.ts";
import { type NamedRows, workbookOf } from "#shared/import/files/write.ts";
import { quoted } from "#shared/import/import-log.ts";
import { networkSheets } from "#shared/import/network/export-network.ts";
import { idFrom } from "#shared/import/network/reader.ts";
import { NETWORK_TEMPLATE, TIMETABLE_TEMPLATE } from "#shared/import/templates/templates.ts";
import { timetableSheet } from "#shared/import/timetable/export-timetable.ts";
import { type CATALOGUE_ROUTES, CSV, XLSX } from "#shared/wire/api/catalogue-routes.ts";
import { announceTimetable } from "../broadcast/announce.ts";
import { parseNetwork, parseTimetable } from "../catalogue/parse-import.ts";
import { checkEdition, publishEdition, trainsBrokenBy } from "../editions/publish.ts";
import { dayAsked } from "./diagram-handlers.ts";
import { downloadHeaders } from "./download-headers.ts";
import { readGzipJson } from "./gzip-body.ts";
import type { Handlers } from "./mount.ts";

const workbook = async (name: string, sheets: NamedRows[]) =>
  new Response(await workbookOf(sheets), { headers: downloadHeaders(`${idFrom(name)}.xlsx`, XLSX) });

export const catalogueHandlers: Handlers<typeof CATALOGUE_ROUTES> = {
  "GET /catalogue": ({ services }) => services.catalogue.contents(),
  "GET /network/template": () => workbook("network template", NETWORK_TEMPLATE),
  async "GET /network/export"({ services, query }) {
    const network = await services.catalogue.networkOn(query.date);
    return workbook(network.name, networkSheets(network));
  },
  async "POST /network"({ services, http, query, session }) {
    const network = parseNetwork(await readGzipJson(http));
    const fromDay = query.from ?? dayOf(services.platform.clock(), network.timeZone);
    const problems = await trainsBrokenBy(services, network, fromDay, network.name);
    if (query.check) {
      await checkEdition(services, network);
      return { changed: await services.catalogue.checkNetwork(network, fromDay), problems };
    }
    return { changed: await publishEdition(services, network, fromDay, session.who), problems };
  },
  async "DELETE /network/coming"({ services, session }) {
    const today = await services.catalogue.currentDay();
    const network = await services.catalogue.networkOn(today);
    const changed = await services.catalogue.saveNetwork(network, today, session.who);
    if (changed) await announceTimetable(services);
    return { changed };
  },
  "GET /timetable/template": () => workbook("timetable template", TIMETABLE_TEMPLATE),
  async "GET /timetable/export"({ services, query }) {
    const day = await dayAsked(services, query.date);
    const timetable = (await services.catalogue.timetablesOn(day)).find(({ name }) => name === query.name);
    if (!timetable) throw new Refusal(404, "unknown-timetable", `No timetable named ${quoted(query.name)} is in use.`);
    const [, rows] = timetableSheet(timetable, await services.catalogue.networkOn(day));
    const packed = gzipSync(csvText(rows));
    if (packed.length > IMPORT_LIMITS.sentBytes)
      throw pastLimit("That timetable is too large to download. Use `plotline export timetable`.");
    const headers = downloadHeaders(`${idFrom(timetable.name)}.csv`, `${CSV}; charset=utf-8`);
    return new Response(packed, { headers: { ...headers, "content-encoding": "gzip" } });
  },
  async "POST /timetable"({ services, http, query, session }) {
    const fromDay = await dayAsked(services, query.from);
    const network = await services.catalogue.networkOn(fromDay);
    const { timetable, choices } = parseTimetable(await readGzipJson(http), network);
    const changed = await services.catalogue.saveTimetable(timetable, session.who, { fromDay, choices });
    if (changed) await announceTimetable(services);
    return { changed };
  },
  async "DELETE /timetable"({ services, query, session }) {
    await services.catalogue.withdrawTimetable(query.name, session.who);
    await announceTimetable(services);
    return { changed: true };
  },
};
