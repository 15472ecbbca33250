import { FILE_LIMITS } from "#shared/base/limits/files.ts";
import { invalid, pastLimit, Refusal } from "#shared/base/refusal.ts";

export const FILE_TYPES = ["image/jpeg", "image/png", "image/webp", "application/pdf"] as const;
export type FileType = (typeof FILE_TYPES)[number];

/** Magic bytes of each file type. None of these types can run a script as the page, as SVG and HTML could. */
const FORMATS: Record<FileType, { extension: string; magic: RegExp }> = {
  "image/jpeg": { extension: "jpg", magic: /^\xff\xd8\xff/ },
  "image/png": { extension: "png", magic: /^\x89PNG\r\n.\n.{4}IHDR/s },
  "image/webp": { extension: "webp", magic: /^RIFF.{4}WEBPVP8/s },
  "application/pdf": { extension: "pdf", magic: /^%PDF-\d/ },
};
const HEIC_MAGIC = /^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/s;

/** This many bytes at the start of a file are enough to tell its type. */
export const MAGIC_BYTES = 16;

export const extensionOf = (type: FileType): string => FORMATS[type].extension;

/** A file's type by its content. Its name, and whatever its sender calls it, count for nothing. */
export function requireFileType(bytes: Uint8Array): FileType {
  const magic = String.fromCharCode(...bytes.subarray(0, MAGIC_BYTES));
  const type = FILE_TYPES.find((one) => FORMATS[one].magic.test(magic));
  if (type) return type;
  if (HEIC_MAGIC.test(magic))
    throw new Refusal(415, "heic", "That photo is in HEIC, which most browsers cannot show.", {
      remedy: "Send it as a JPEG. On an iPhone, choose Settings, Camera, Formats, Most Compatible, and take it again.",
    });
  throw new Refusal(415, "unsupported-file", "That file is not a JPEG, PNG, WebP or PDF.", {
    remedy: "Print it to PDF, or take a photo of it.",
  });
}

const MEGABYTE = 1024 * 1024;

export const sizeText = (bytes: number): string =>
  bytes < MEGABYTE ? `${Math.ceil(bytes / 1024)} KB` : `${Math.ceil((10 * bytes) / MEGABYTE) / 10} MB`;

export function requireFileSize(bytes: number): void {
  if (bytes === 0) throw invalid("empty-file", "That file is empty.");
  if (bytes > FILE_LIMITS.fileBytes)
    throw pastLimit(`That file is ${sizeText(bytes)}. A file may be at most ${sizeText(FILE_LIMITS.fileBytes)}.`);
}
