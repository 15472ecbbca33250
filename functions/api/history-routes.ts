import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { fileName } from "#shared/history/day-sheet.ts";
import { HISTORY_LIMITS } from "#shared/limits/history.ts";
import { pastLimit } from "#shared/record/refusal.ts";
import type { Day } from "#shared/time/units.ts";
import { csvPage } from "../history/csv-page.ts";
import { sheetPdf } from "../history/sheet-pdf.ts";
import { storedSheet } from "../history/stored-sheet.ts";
import type { Services } from "../services.ts";
import { dateQuery, dayAsked, diagramAsked } from "./diagram-routes.ts";
import { type Route, route } from "./route.ts";

const sheetAsked = async (services: Services, http: Context, date?: Day) =>
  storedSheet(services, (await diagramAsked(services, http)).record, await dayAsked(services, date));

const download = (name: string, type: string) => ({
  "content-type": type,
  "content-disposition": `attachment; filename="${name}"`,
});

export const historyRoutes: Route[] = [
  route({
    method: "get",
    path: "/api/diagrams/{diagram}/sheet.pdf",
    summary: "A day's sheet as a vector PDF, with 12 or 24 hours to a page",
    access: "watch",
    query: dateQuery.extend({ hours: z.enum(["12", "24"], "must be 12 or 24").default("12") }),
    answers: "application/pdf",
    async handle({ services, http, query }) {
      const { record: diagram } = await diagramAsked(services, http);
      const day = await dayAsked(services, query.date);
      const pdf = await sheetPdf(services, diagram, day, query.hours === "24" ? 24 : 12);
      if (pdf.byteLength > HISTORY_LIMITS.bytesInAnswer)
        throw pastLimit("This sheet's PDF is too large to send. The History screen makes it in the browser.");
      return http.body(pdf, 200, download(`${fileName({ diagram, day })}.pdf`, "application/pdf"));
    },
  }),
  route({
    method: "get",
    path: "/api/diagrams/{diagram}/entries.csv",
    summary: "A day's entries in plain words, then later ones about it. A long day goes on at the Link header",
    access: "watch",
    query: dateQuery.extend({ from: z.coerce.number().int().min(0).max(1e9).default(0) }),
    answers: "text/csv",
    async handle({ services, http, query }) {
      const sheet = await sheetAsked(services, http, query.date);
      const { text, next } = csvPage(sheet, query.from);
      if (next) http.header("link", `<${http.req.path}?date=${sheet.day}&from=${next}>; rel="next"`);
      return http.body(text, 200, download(`${fileName(sheet)}.csv`, "text/csv; charset=utf-8"));
    },
  }),
  route({
    method: "get",
    path: "/api/diagrams/{diagram}/later-entries",
    summary: "Which entries of later days are about a day; and for a day with no entries, what stood through it",
    access: "watch",
    query: dateQuery,
    answers: z.object({
      later: z.array(z.object({ n: z.int(), day: z.string() })),
      standing: z.looseObject({}).optional(),
    }),
    async handle({ services, http, query }) {
      const { later, entries, state } = await sheetAsked(services, http, query.date);
      return { later: later.map(({ n, day }) => ({ n, day })), standing: entries.length === 0 ? state : undefined };
    },
  }),
];
