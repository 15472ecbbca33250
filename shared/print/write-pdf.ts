import { concatBytes } from "@noble/hashes/utils.js";
import type { Instant } from "#shared/base/units.ts";
import { GREY, type Page, type PageSource, type PageSurface } from "./page.ts";
import { shortened } from "./wrap.ts";

interface PdfInfo {
  /** The title is also printed at the foot of each page. */
  title: string;
  /** The same parts and time give the same bytes. */
  madeAt: Instant;
}

/** In points. */
const FOOT = { size: 7, side: 20, up: 16 };

function paintFoot(surface: PageSurface, page: Page, title: string, number: string): void {
  const style = { size: FOOT.size, bold: false, colour: GREY, angle: 0 };
  const y = page.height * page.scale - FOOT.up;
  const numberX = page.width * page.scale - FOOT.side - surface.widthOf(number, style);
  surface.text(shortened(surface, title, style, numberX - 2 * FOOT.side), [FOOT.side, y], style);
  surface.text(number, [numberX, y], style);
}

/** A vector PDF, made the same way in Node, in Lambda and in the browser. PDFKit and the font load on first use. */
export async function writePdf(
  { title, madeAt }: PdfInfo,
  parts: readonly PageSource[],
): Promise<Uint8Array<ArrayBuffer>> {
  const [{ default: PdfDocument }, { pdfSurface }] = await Promise.all([import("pdfkit"), import("./pdf-surface.ts")]);
  const pdf = new PdfDocument({
    autoFirstPage: false,
    // With no font named, PDFKit does not look on disk for Helvetica.
    font: "",
    pdfVersion: "1.7",
    lang: "en",
    displayTitle: true,
    info: { Title: title, Creator: "Plotline", CreationDate: new Date(madeAt) },
  });
  const chunks: Uint8Array[] = [];
  const written = new Promise((resolve, reject) => {
    pdf.on("data", (chunk: Uint8Array) => chunks.push(chunk));
    pdf.on("end", resolve);
    pdf.on("error", reject);
  });
  const surface = pdfSurface(pdf);
  const pages = parts.flatMap((part) => part(surface));
  for (const [i, page] of pages.entries()) {
    pdf.addPage({ size: [page.width * page.scale, page.height * page.scale], margin: 0 });
    pdf.save().scale(page.scale).lineJoin("bevel");
    page.paint(surface);
    pdf.restore();
    paintFoot(surface, page, title, `Page ${i + 1} of ${pages.length}`);
  }
  pdf.end();
  await written;
  return new Uint8Array(concatBytes(...chunks));
}
