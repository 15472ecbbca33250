import { gzipSync } from "node:zlib";
import { z } from "@hono/zod-openapi";
import { csvText } from "#shared/import/files/csv.ts";
import { type NamedRows, workbookOf } from "#shared/import/files/write.ts";
import { quoted } from "#shared/import/findings.ts";
import { networkSheets } from "#shared/import/network/export-network.ts";
import { idFrom } from "#shared/import/network/reading.ts";
import { NETWORK_TEMPLATE, TIMETABLE_TEMPLATE } from "#shared/import/templates.ts";
import { timetableSheet } from "#shared/import/timetable/export-timetable.ts";
import { IMPORT_LIMITS } from "#shared/limits/import.ts";
import { nameText } from "#shared/limits/text.ts";
import type { Person } from "#shared/people/roles.ts";
import { pastLimit, Refusal } from "#shared/record/refusal.ts";
import { dayOf } from "#shared/time/days.ts";
import { dayText } from "#shared/time/schemas.ts";
import { contentsSchema } from "#shared/timetable/contents.ts";
import { checkedNetwork, checkedTimetable } from "../catalogue/check-sent.ts";
import { checkEdition, publishEdition, trainsBrokenBy } from "../catalogue/editions.ts";
import type { Services } from "../services.ts";
import { announceNotice } from "../sync/announce.ts";
import { dateQuery, dayAsked } from "./diagram-routes.ts";
import { readGzipJson } from "./gzip-body.ts";
import { type Route, route } from "./route.ts";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const CSV = "text/csv";

const fromQuery = z.object({ from: dayText.optional().describe("The day on which it takes effect; today if none") });
const changed = z.object({ changed: z.boolean().describe("False if it already was so") });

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

export const adminRoutes: Route[] = [
  route({
    method: "get",
    path: "/api/catalogue",
    summary: "The network's editions, the timetables in use, and how stations have been matched",
    access: "load-timetables",
    answers: contentsSchema,
    handle: ({ services }) => services.catalogue.contents(),
  }),
  route({
    method: "get",
    path: "/api/network/template",
    summary: "A small made-up railway's network, to type over",
    access: "load-timetables",
    answers: XLSX,
    handle: () => workbook("network template", NETWORK_TEMPLATE),
  }),
  route({
    method: "get",
    path: "/api/network/export",
    summary: "The edition for a day, as a workbook that can be imported",
    access: "load-timetables",
    query: dateQuery,
    answers: XLSX,
    async handle({ services, query }) {
      const network = await services.catalogue.networkOn(await dayAsked(services, query.date));
      return workbook(network.name, networkSheets(network));
    },
  }),
  route({
    method: "post",
    path: "/api/network",
    summary: "Store a new edition. The body is the network, as GET gives it, compressed with gzip",
    access: "administer",
    query: fromQuery.extend({ check: z.stringbool().optional().describe("Answer or refuse, but store nothing") }),
    answers: changed.extend({ problems: z.array(z.looseObject({ message: z.string(), remedy: z.string() })) }),
    async handle({ services, http, query, session }) {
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
  }),
  route({
    method: "delete",
    path: "/api/network/coming",
    summary: "Withdraw every edition that has not begun",
    access: "administer",
    answers: changed,
    async handle({ services, session }) {
      const today = await dayAsked(services);
      const network = await services.catalogue.networkOn(today);
      return told(services, await services.catalogue.saveNetwork(network, today, authorOf(session.who)));
    },
  }),
  route({
    method: "get",
    path: "/api/timetable/template",
    summary: "The made-up railway's trains, in both shapes, to type over",
    access: "load-timetables",
    answers: XLSX,
    handle: () => workbook("timetable template", TIMETABLE_TEMPLATE),
  }),
  route({
    method: "get",
    path: "/api/timetable/export",
    summary: "A timetable in use on a day, as a row for each call",
    access: "load-timetables",
    query: dateQuery.extend({ name: nameText }),
    answers: CSV,
    async handle({ services, query }) {
      const day = await dayAsked(services, query.date);
      const timetable = (await services.catalogue.timetablesOn(day)).find(({ name }) => name === query.name);
      if (!timetable)
        throw new Refusal(404, "unknown-timetable", `No timetable named ${quoted(query.name)} is in use.`);
      const [, rows] = timetableSheet(timetable, await services.catalogue.networkOn(day));
      const packed = gzipSync(csvText(rows));
      if (packed.length > IMPORT_LIMITS.sentBytes)
        throw pastLimit("That timetable is too large to download. Use `plotline export timetable`.");
      const headers = { "content-type": `${CSV}; charset=utf-8`, "content-encoding": "gzip" };
      return new Response(packed, { headers: { ...headers, "content-disposition": savedAs(timetable.name, "csv") } });
    },
  }),
  route({
    method: "post",
    path: "/api/timetable",
    summary:
      "Store a timetable in place of the one of its name. The body is { timetable, choices }, compressed with gzip",
    access: "load-timetables",
    query: fromQuery,
    answers: changed,
    async handle({ services, http, query, session }) {
      const fromDay = await dayAsked(services, query.from);
      const network = await services.catalogue.networkOn(fromDay);
      const { timetable, choices } = checkedTimetable(await readGzipJson(http), network);
      return told(
        services,
        await services.catalogue.saveTimetable(timetable, authorOf(session.who), { fromDay, choices }),
      );
    },
  }),
  route({
    method: "delete",
    path: "/api/timetable",
    summary: "Take a timetable out of use from today, with any issue of it that has not begun",
    access: "load-timetables",
    query: z.object({ name: nameText }),
    answers: changed,
    async handle({ services, query, session }) {
      await services.catalogue.withdrawTimetable(query.name, authorOf(session.who));
      return told(services, true);
    },
  }),
];
