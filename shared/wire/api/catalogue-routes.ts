import { z } from "zod";
import { nameText } from "#shared/base/limits/text.ts";
import { dayText } from "#shared/base/time/schemas.ts";
import type { ImportProblem } from "#shared/import/import-log.ts";
import { catalogueContentsSchema } from "./catalogue-contents.ts";
import { dateQuery, outlineOf, type Routes } from "./route.ts";

export const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

export const CSV = "text/csv";

const fromQuery = z.object({ from: dayText.optional().describe("The day on which it takes effect; today if none") });

const changed = z.object({ changed: z.boolean().describe("False if it already was so") });

export const CATALOGUE_ROUTES = {
  "GET /catalogue": {
    summary: "The network's editions, the timetables in use, and how stations have been matched",
    access: "load-timetables",
    answers: catalogueContentsSchema,
  },
  "GET /network/template": {
    summary: "A small made-up railway's network, to type over",
    access: "load-timetables",
    answers: XLSX,
  },
  "GET /network/export": {
    summary: "The edition for a day, as a workbook that can be imported",
    access: "load-timetables",
    query: dateQuery,
    answers: XLSX,
  },
  "POST /network": {
    summary: "Store a new edition. The body is the network, as GET gives it, compressed with gzip",
    access: "administer",
    query: fromQuery.extend({ check: z.stringbool().optional().describe("Answer or refuse, but store nothing") }),
    gzipBody: true,
    answers: changed.extend({
      problems: z.array(outlineOf<ImportProblem>(z.looseObject({ message: z.string(), remedy: z.string() }))),
    }),
  },
  "DELETE /network/coming": {
    summary: "Withdraw every edition that has not begun",
    access: "administer",
    answers: changed,
  },
  "GET /timetable/template": {
    summary: "The made-up railway's trains, in both shapes, to type over",
    access: "load-timetables",
    answers: XLSX,
  },
  "GET /timetable/export": {
    summary: "A timetable in use on a day, as a row for each call",
    access: "load-timetables",
    query: dateQuery.extend({ name: nameText }),
    answers: CSV,
  },
  "POST /timetable": {
    summary:
      "Store a timetable in place of the one of its name. The body is { timetable, choices }, compressed with gzip",
    access: "load-timetables",
    query: fromQuery,
    gzipBody: true,
    answers: changed,
  },
  "DELETE /timetable": {
    summary: "Take a timetable out of use from today, with any issue of it that has not begun",
    access: "load-timetables",
    query: z.object({ name: nameText }),
    answers: changed,
  },
} satisfies Routes;
