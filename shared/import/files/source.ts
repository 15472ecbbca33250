import { BlobReader, type FileEntry, ZipReader } from "@zip.js/zip.js/index-native.js";
import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { type ImportObserver, pastImportLimit, someOf, Unreadable, type Where } from "../import-log.ts";

/** A file that a person chose. A browser's `File` is its own blob. */
export interface ChosenFile {
  name: string;
  blob: Blob;
}

/** A file to read, loose or inside a zip. Nothing is unpacked until it is read. */
export interface Source {
  name: string;
  size: number;
  chunks(): AsyncIterable<Uint8Array>;
  /** Its parts, if it is an XLSX workbook. */
  workbook?: Source[];
}

export const baseName = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;

/** Names a whole import in a problem that is no one file's. */
export function whereOfAll(files: readonly ChosenFile[]): Where {
  const names = files.map(({ name }) => name);
  return { file: someOf(names, 2) };
}

/** The first file's name, without its folder or extension. */
export const defaultName = ([first]: readonly ChosenFile[]): string =>
  baseName(first?.name ?? "").replace(/\.\w+$/, "");

/** Files that operating systems and spreadsheets leave beside a person's own. */
const SYSTEM_FILES = /(^|[\\/])(__MACOSX[\\/]|\.[^\\/]+$|~\$|thumbs\.db$|desktop\.ini$)/i;

async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

const damaged = (file: string, cause: unknown) =>
  new Unreadable(
    { file },
    `The zip cannot be unpacked (${cause instanceof Error ? cause.message : cause}).`,
    "It may be cut short, damaged or locked with a password. Download or save it again.",
  );

/** The limits are checked against the size that the zip states, so unpacking stops as soon as it passes that. */
async function* unpacked(entry: FileEntry): AsyncGenerator<Uint8Array> {
  let fail: (error: unknown) => void;
  const pipe = new TransformStream<Uint8Array, Uint8Array>({
    start(controller) {
      fail = (error) => controller.error(error);
    },
  });
  entry.getData(pipe.writable, { useWebWorkers: false, checkSignature: true, preventClose: true }).then(
    () => pipe.writable.close().catch(fail),
    (error) => fail(error),
  );
  let bytes = 0;
  try {
    for await (const chunk of chunksOf(pipe.readable)) {
      bytes += chunk.length;
      if (bytes > entry.uncompressedSize) throw new Error("it holds more than it says");
      yield chunk;
    }
  } catch (error) {
    throw damaged(entry.filename, error);
  }
}

async function zipContents({ name, blob }: ChosenFile): Promise<Source[]> {
  if (blob.size > IMPORT_LIMITS.zipBytes)
    throw pastImportLimit({ file: name }, "The zip", IMPORT_LIMITS.zipBytes, "byte");
  const sources: Source[] = [];
  try {
    for await (const entry of new ZipReader(new BlobReader(blob)).getEntriesGenerator()) {
      if (entry.directory || SYSTEM_FILES.test(entry.filename)) continue;
      sources.push({ name: entry.filename, size: entry.uncompressedSize, chunks: () => unpacked(entry) });
      if (sources.length > IMPORT_LIMITS.filesInImport) break;
    }
  } catch (error) {
    throw damaged(name, error);
  }
  return sources;
}

/** Detects a file's type by its magic bytes, whatever it is called. */
async function openFile(file: ChosenFile): Promise<Source[]> {
  const { name, blob } = file;
  const start = String.fromCharCode(...new Uint8Array(await blob.slice(0, 4).arrayBuffer()));
  const loose: Source = { name, size: blob.size, chunks: () => chunksOf(blob.stream()) };
  const resave = "Save it as an XLSX workbook with no password, or as CSV.";
  if (start === "\xd0\xcf\x11\xe0")
    throw new Unreadable({ file: name }, "This is an old or locked Excel file.", resave);
  if (start === "%PDF") throw new Unreadable({ file: name }, "This is a PDF, not a spreadsheet.", resave);
  if (start.startsWith("\x1f\x8b")) throw new Unreadable({ file: name }, "This is a gzip file.", "Unpack it first.");
  if (start !== "PK\x03\x04" && start !== "PK\x05\x06") return [loose];
  const parts = await zipContents(file);
  if (parts.some((part) => part.name === "content.xml"))
    throw new Unreadable({ file: name }, "This is an OpenDocument file.", resave);
  return parts.some((part) => part.name === "xl/workbook.xml") ? [{ ...loose, workbook: parts }] : parts;
}

function withProgress(source: Source, onRead: NonNullable<ImportObserver["onRead"]>): Source {
  async function* chunks() {
    let bytes = 0;
    let told = -1;
    for await (const chunk of source.chunks()) {
      bytes += chunk.length;
      const percent = Math.floor((100 * bytes) / (source.size || 1));
      if (percent > told) onRead(baseName(source.name), percent);
      told = percent;
      yield chunk;
    }
  }
  return { ...source, chunks };
}

/** The chosen files, with each zip replaced by its contents. */
export async function openSources(files: readonly ChosenFile[], onRead?: ImportObserver["onRead"]): Promise<Source[]> {
  const sources: Source[] = [];
  for (const file of files) {
    if (!SYSTEM_FILES.test(file.name)) sources.push(...(await openFile(file)));
    if (sources.length > IMPORT_LIMITS.filesInImport)
      throw pastImportLimit({ file: file.name }, "The import", IMPORT_LIMITS.filesInImport, "file");
  }
  return onRead ? sources.map((source) => withProgress(source, onRead)) : sources;
}
