import { MINUTE_MS } from "#shared/base/units.ts";

const TYPES = { pdf: "application/pdf", csv: "text/csv", json: "application/json", jsonl: "application/jsonl" };

export function saveFile(name: string, extension: keyof typeof TYPES, parts: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(parts, { type: TYPES[extension] }));
  Object.assign(document.createElement("a"), { href, download: `${name}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), MINUTE_MS);
}
