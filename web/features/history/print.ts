import { type DaySheet, fileName, type RecordedSheet } from "#shared/history/day-sheet.ts";
import { recordedSheetPdf } from "#shared/print/recorded-sheet-pdf.ts";
import { type SheetOptions, sheetPages, sheetTitle } from "#shared/print/sheet-pages.ts";
import { writePdf } from "#shared/print/write-pdf.ts";
import { saveFile } from "#web/ui/save-file.ts";

// Import this lazily. It needs no server: the PDF writer and its font are cached for offline use.

export async function printLiveSheet(sheet: DaySheet, wishes: SheetOptions): Promise<void> {
  const pdf = await writePdf({ title: sheetTitle(sheet), madeAt: sheet.now }, [sheetPages(sheet, wishes)]);
  saveFile(fileName(sheet), "pdf", [pdf]);
}

export async function printRecordedSheet(sheet: RecordedSheet, hours: 12 | 24): Promise<void> {
  saveFile(fileName(sheet), "pdf", [await recordedSheetPdf(sheet, hours)]);
}
