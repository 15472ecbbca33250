import { gzipSync } from "node:zlib";
import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { pastLimit, Refusal } from "#shared/base/refusal.ts";
import { dayOf } from "#shared/base/time/days.ts";
import { csvText } from "#shared/import/files/csv.ts";
import { type NamedRows, workbookOf } from "#shared/import/files/write.ts";
import { quoted } from "#shared/import/findings.ts";
import { networkSheets } from "#shared/import/network/export-network.ts";
import { idFrom } from "#shared/import/network/reader.ts";
import { NETWORK_TEMPLATE, TIMETABLE_TEMPLATE } from "#shared/import/templates/templates.ts";
import { timetableSheet } from "#shared/import/timetable/export-timetable.ts";
import type { Person } from "#shared/ledger/roles.ts";
import { type CATALOGUE_ROUTES, CSV, XLSX } from "#shared/wire/api/catalogue-routes.ts";
import { announceNotice } from "../broadcast/announce.ts";
import { checkedNetwork, checkedTimetable } from "../catalogue/check-sent.ts";
import { checkEdition, publishEdition, trainsBrokenBy } from "../editions/publish.ts";
import type { Services } from "../services.ts";
import { dayAsked } from "./diagram-handlers.ts";
import { readGzipJson } from "./gzip-body.ts";
import type { Handlers } from "./mount.ts";

const authorOf = ({ user, name }: Person) => ({ user, name });

async function told(services: Services, changed: boolean) {
  if (changed) await announceNotice(services, { topic: "timetable" });
  return { changed };
}

const savedAs = (name: string, ending: string) => `attachment; filename="${idFrom(name)}.${ending}"`;

const workbook = async (name: string, sheets: NamedRows[]) =>
  new Response(await workbookOf(sheets), {
    headers: { "content-type": XLSX, "content-disposition": savedAs(name, "xlsx") },
  });

export const catalogueHandlers: Handlers<typeof CATALOGUE_ROUTES> = {
  "GET /catalogue": ({ services }) => services.catalogue.contents(),
  "GET /network/template": () => workbook("network template", NETWORK_TEMPLATE),
  async "GET /network/export"({ services, query }) {
    const network = await services.catalogue.networkOn(await dayAsked(services, query.date));
    return workbook(network.name, networkSheets(network));
  },
  async "POST /network"({ services, http, query, session }) {
    const network = checkedNetwork(await readGzipJson(http));
    const fromDay = query.from ?? dayOf(services.platform.clock(), network.timeZone);
    const problems = await trainsBrokenBy(services, network, fromDay, network.name);
    if (query.check) {
      await checkEdition(services, network);
      return { changed: await services.catalogue.checkNetwork(network, fromDay), problems };
    }
    return {
      ...(await told(services, await publishEdition(services, network, fromDay, authorOf(session.who)))),
      problems,
    };
  },
  async "DELETE /network/coming"({ services, session }) {
    const today = await dayAsked(services);
    const network = await services.catalogue.networkOn(today);
    return told(services, await services.catalogue.saveNetwork(network, today, authorOf(session.who)));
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
    const headers = { "content-type": `${CSV}; charset=utf-8`, "content-encoding": "gzip" };
    return new Response(packed, { headers: { ...headers, "content-disposition": savedAs(timetable.name, "csv") } });
  },
  async "POST /timetable"({ services, http, query, session }) {
    const fromDay = await dayAsked(services, query.from);
    const network = await services.catalogue.networkOn(fromDay);
    const { timetable, choices } = checkedTimetable(await readGzipJson(http), network);
    return told(
      services,
      await services.catalogue.saveTimetable(timetable, authorOf(session.who), { fromDay, choices }),
    );
  },
  async "DELETE /timetable"({ services, query, session }) {
    await services.catalogue.withdrawTimetable(query.name, authorOf(session.who));
    return told(services, true);
  },
};
