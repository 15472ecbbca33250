import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { fileName } from "#shared/history/day-sheet.ts";
import { CSV_HEAD, csvRows } from "#shared/history/entries-csv.ts";
import { HISTORY_LIMITS } from "#shared/limits/history.ts";
import { pastLimit } from "#shared/record/refusal.ts";
import type { Day } from "#shared/time/units.ts";
import { onePage } from "../history/one-page.ts";
import { sheetPdf } from "../history/sheet-pdf.ts";
import { storedSheet } from "../history/stored-sheet.ts";
import type { Services } from "../services.ts";
import { dateQuery, dayAsked, diagramAsked } from "./diagram-routes.ts";
import { type Route, route } from "./route.ts";

const pageQuery = dateQuery.extend({ from: z.coerce.number().int().min(0).max(1e9).default(0) });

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
    query: pageQuery,
    answers: "text/csv",
    async handle({ services, http, query }) {
      const sheet = await sheetAsked(services, http, query.date);
      const { taken, next } = onePage(csvRows(sheet), query.from, String);
      // Only the first page has the head, so pages join end to end.
      const text = (query.from === 0 ? CSV_HEAD : "") + taken.join("");
      if (next) http.header("link", `<${http.req.path}?date=${sheet.day}&from=${next}>; rel="next"`);
      return http.body(text, 200, download(`${fileName(sheet)}.csv`, "text/csv; charset=utf-8"));
    },
  }),
  route({
    method: "get",
    path: "/api/diagrams/{diagram}/later-entries",
    summary: "The entries of later days that are about a day. If there are more, `next` is where to go on from",
    access: "watch",
    query: pageQuery,
    answers: z.object({
      later: z.array(z.looseObject({ n: z.int() })),
      next: z.int().optional(),
      standing: z.looseObject({}).optional().describe("On a day with no entries, what was in effect all through it"),
    }),
    async handle({ services, http, query }) {
      const { later, entries, own } = await sheetAsked(services, http, query.date);
      const { taken, next } = onePage(later, query.from, (entry) => JSON.stringify(entry));
      return { later: taken, next, standing: entries.length === 0 ? own : undefined };
    },
  }),
];
