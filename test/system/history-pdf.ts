import { getDocumentProxy } from "unpdf";

/** Each page of a PDF as PDF.js reads it: its size in points, its words in the order written, and where they stand. */
export async function readPdf(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const items = (await page.getTextContent()).items
      .filter(({ str }) => str.trim())
      .map(({ str, width, transform: [, , , , x, y] }) => ({ str, x, y, width }));
    const text = items
      .map(({ str }) => str)
      .join(" ")
      .replace(/\s+/g, " ");
    pages.push({ size: page.view.slice(2).map(Math.round), items, text });
  }
  return pages;
}
