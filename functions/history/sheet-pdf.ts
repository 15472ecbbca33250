import type { Day } from "#shared/base/units.ts";
import { recordedSheetPdf } from "#shared/print/recorded-sheet-pdf.ts";
import type { Services } from "../services.ts";
import { storedSheet } from "./stored-sheet.ts";

/** A stored day's PDF. Facts may be dated 48 hours back, so a day's is final only once that long has passed. */
export const sheetPdf = async (services: Services, diagram: string, day: Day, hours: 12 | 24 = 12) =>
  recordedSheetPdf(await storedSheet(services, diagram, day), hours);
