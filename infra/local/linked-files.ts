import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { DownloadOptions, LinkedFileStore } from "#functions/platform/file-store.ts";
import { FILE_LIMITS } from "#shared/base/limits/files.ts";
import type { Instant } from "#shared/base/units.ts";
import { FILE_SECURITY_POLICY } from "../page-headers.ts";
import { FolderFiles } from "./folder-files.ts";
import { sendProblem } from "./send-problem.ts";

/** Stands in for the files bucket and its presigned requests. A restart ends every link. */
export class LinkedFiles extends FolderFiles implements LinkedFileStore {
  private readonly secret = randomBytes(32);

  constructor(
    folder: string,
    private readonly clock: () => Instant,
  ) {
    super(folder);
  }

  async linkToUpload(key: string, bytes: number): Promise<string> {
    return this.link("PUT", key, { bytes: String(bytes) });
  }

  async linkToDownload(key: string, options: DownloadOptions): Promise<string> {
    return this.link("GET", key, { ...options });
  }

  readonly answer = async (request: IncomingMessage, url: URL, response: ServerResponse): Promise<void> => {
    const { method = "", headers } = request;
    const key = url.pathname.slice(1);
    const { signature = "", ...params } = Object.fromEntries(url.searchParams);
    const given = Buffer.from(signature);
    const expected = Buffer.from(this.signature(method, key, params));
    if (given.length !== expected.length || !timingSafeEqual(given, expected) || Number(params.until) < this.clock())
      return sendProblem(response, 403, "bad-link", "This link has run out. Open or send the file again.");

    if (method === "PUT") {
      // Node reads no more of a body than its stated length, and fails one that stops short.
      if (headers["content-length"] !== params.bytes)
        return sendProblem(response, 403, "wrong-size", `This link is for a file of ${params.bytes} bytes.`);
      await this.add(key, request);
      return void response.end();
    }
    const content = await this.read(key);
    if (!content) return sendProblem(response, 404, "not-found", "The file is missing from the data folder.");
    response.writeHead(200, {
      "content-type": params.type,
      "content-disposition": params.disposition,
      "content-length": content.length,
      "content-security-policy": FILE_SECURITY_POLICY,
      "x-content-type-options": "nosniff",
      "referrer-policy": "no-referrer",
      "cache-control": "no-store",
    });
    response.end(content);
  };

  private link(method: string, key: string, given: Record<string, string>): string {
    const params = { ...given, until: String(this.clock() + FILE_LIMITS.linkLastsMs) };
    return `/${key}?${new URLSearchParams({ ...params, signature: this.signature(method, key, params) })}`;
  }

  private signature(...signed: [method: string, key: string, params: object]): string {
    return createHmac("sha256", this.secret).update(JSON.stringify(signed)).digest("base64url");
  }
}
