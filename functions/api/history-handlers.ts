import { HISTORY_LIMITS } from "#shared/base/limits/history.ts";
import { pastLimit } from "#shared/base/refusal.ts";
import { fileName } from "#shared/history/day-sheet.ts";
import { CSV_HEAD, entryCsvRows } from "#shared/history/entries-csv.ts";
import type { HISTORY_ROUTES } from "#shared/wire/api/history-routes.ts";
import { paginate } from "../history/paginate.ts";
import { sheetPdf, storedSheet } from "../history/stored-sheet.ts";
import { dayAsked } from "./diagram-handlers.ts";
import { downloadHeaders } from "./download-headers.ts";
import type { Handlers } from "./mount.ts";

export const historyHandlers: Handlers<typeof HISTORY_ROUTES> = {
  async "GET /diagrams/{diagram}/sheet.pdf"({ services, http, params: { diagram }, query }) {
    const day = await dayAsked(services, query.date);
    const pdf = await sheetPdf(services, diagram, day, query.hours === "24" ? 24 : 12);
    if (pdf.byteLength > HISTORY_LIMITS.bytesInAnswer)
      throw pastLimit("This sheet's PDF is too large to send. The History screen makes it in the browser.");
    return http.body(pdf, 200, downloadHeaders(`${fileName({ diagram, day })}.pdf`, "application/pdf"));
  },
  async "GET /diagrams/{diagram}/entries.csv"({ services, http, params, query }) {
    const sheet = await storedSheet(services, params.diagram, await dayAsked(services, query.date));
    const { page, next } = paginate(entryCsvRows(sheet), query.from, String);
    // Only the first page has the head, so pages join end to end.
    const text = (query.from === 0 ? CSV_HEAD : "") + page.join("");
    if (next) http.header("link", `<${http.req.path}?date=${sheet.day}&from=${next}>; rel="next"`);
    return http.body(text, 200, downloadHeaders(`${fileName(sheet)}.csv`, "text/csv; charset=utf-8"));
  },
  async "GET /diagrams/{diagram}/later-entries"({ services, params, query }) {
    const { later, entries, own } = await storedSheet(services, params.diagram, await dayAsked(services, query.date));
    const { page, next } = paginate(later, query.from, (entry) => JSON.stringify(entry));
    return { later: page, next, standing: entries.length === 0 ? own : undefined };
  },
};
