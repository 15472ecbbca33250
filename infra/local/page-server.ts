import { readFile, stat } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { getMimeType } from "hono/utils/mime";
import { CACHE_CONTROL, CONTENT_SECURITY_POLICY, HASHED_FOLDER } from "../page-headers.ts";
import { sendProblem } from "./send-problem.ts";

/** Plain names only: no path segment can climb out of the folder or name a hidden file, on any system. */
const FILE_PATH = /^(\/[\w-][\w.-]*)+$/;
const COMPRESSIBLE = /^text\/|json|xml|javascript/;

interface PageFile {
  etag: string;
  type: string;
  plain: Buffer;
  gzipped: Buffer | undefined;
}

/** By full name, so that each file is compressed once in a process, however many hosts that starts. */
const files = new Map<string, PageFile>();

/** Stands in for CloudFront and the page's bucket. */
export class PageServer {
  constructor(private readonly dir: string | undefined) {}

  async answer({ method, headers }: IncomingMessage, url: URL, response: ServerResponse): Promise<void> {
    if (method !== "GET" && method !== "HEAD") {
      response.setHeader("allow", "GET, HEAD");
      return sendProblem(response, 405, "method-not-allowed", "The page can only be read. The API is under /api.");
    }
    // An address that names no file is one of the page's own screens.
    const path = extname(url.pathname) ? url.pathname : "/index.html";
    const file = await this.load(path);
    if (!file) return sendProblem(response, 404, "not-found", "There is nothing at this address.");

    const gzipped = /\bgzip\b(?!;\s*q=0(\.0*)?\s*(,|$))/.test(String(headers["accept-encoding"])) && file.gzipped;
    const body = gzipped || file.plain;
    const unchanged = headers["if-none-match"] === file.etag;
    response.writeHead(unchanged ? 304 : 200, {
      "content-type": file.type,
      "content-length": body.length,
      ...(gzipped && { "content-encoding": "gzip" }),
      "cache-control": path.startsWith(`/${HASHED_FOLDER}/`) ? CACHE_CONTROL.hashed : CACHE_CONTROL.named,
      etag: file.etag,
      vary: "accept-encoding",
      "content-security-policy": CONTENT_SECURITY_POLICY,
      "x-content-type-options": "nosniff",
      "x-frame-options": "DENY",
      "referrer-policy": "same-origin",
    });
    response.end(body);
  }

  private async load(path: string): Promise<PageFile | undefined> {
    if (!this.dir || !FILE_PATH.test(path)) return undefined;
    const name = join(this.dir, path);
    const stats = await stat(name).catch(() => undefined);
    if (!stats?.isFile()) return undefined;
    const etag = `W/"${stats.size}-${stats.mtimeMs}"`;
    if (files.get(name)?.etag !== etag) {
      const type = getMimeType(path) ?? "application/octet-stream";
      const plain = await readFile(name);
      const gzipped = COMPRESSIBLE.test(type) ? await promisify(gzip)(plain) : undefined;
      files.set(name, { etag, type, plain, gzipped });
    }
    return files.get(name);
  }
}
