import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import type { Day } from "#shared/base/units.ts";
import { type ClosingLine, signedText } from "#shared/ledger/closing-line.ts";
import { canonicalJson } from "#shared/ledger/entry.ts";
import type { Services } from "../services.ts";

interface ExportPage {
  /** JSON Lines. The last page ends with the closing line. */
  text: string;
  /** The position in the day at which the next page starts. */
  next?: number;
}

/** The entries recorded on a day, from a position on. */
export async function exportPage(services: Services, diagram: string, day: Day, from = 0): Promise<ExportPage> {
  const ledger = await services.diagram(diagram);
  // Checked first: a day that is over by now has all its entries in the extent that is read next.
  const finished = day < (await ledger.openToday()).day;
  const { first = 1, count = 0, hash = null } = (await ledger.extentOf(day)) ?? {};
  const lines: string[] = [];
  let bytes = 0;
  for await (const entries of services.platform.recordTable.pages(diagram, first + from, first + count - 1))
    for (const entry of entries) {
      const line = `${canonicalJson(entry)}\n`;
      bytes += Buffer.byteLength(line);
      const full = lines.length >= RECORD_LIMITS.entriesInExportPage || bytes > RECORD_LIMITS.bytesInExportPage;
      if (full && lines.length > 0) return { text: lines.join(""), next: entry.position };
      lines.push(line);
    }
  return { text: lines.join("") + (await closingLine(services, { diagram, day, count, head: hash, finished })) };
}

/** The signed last line of a day's export. */
export async function closingLine(services: Services, day: Omit<ClosingLine["closing"], "format">): Promise<string> {
  const closing = { format: 1, ...day } as const;
  const line: ClosingLine = { closing, ...(await services.sign(signedText(closing))) };
  return `${canonicalJson(line)}\n`;
}
