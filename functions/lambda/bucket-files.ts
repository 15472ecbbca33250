import { createHash } from "node:crypto";
import {
  GetObjectCommand,
  HeadObjectCommand,
  PutObjectCommand,
  S3Client,
  S3ServiceException,
} from "@aws-sdk/client-s3";
import { getSignedUrl } from "@aws-sdk/s3-request-presigner";
import { FILE_LIMITS } from "#shared/base/limits/files.ts";
import { SECOND_MS } from "#shared/base/units.ts";
import type { DownloadOptions, LinkedFileStore } from "../platform/file-store.ts";

const MISSING = 404;
const ALREADY_EXISTS = 412;
const EXPIRY = { expiresIn: FILE_LIMITS.linkLastsMs / SECOND_MS };

const ignoreStatus = (status: number) => (error: unknown) => {
  if (error instanceof S3ServiceException && error.$metadata.httpStatusCode === status) return undefined;
  throw error;
};

/** CloudFront calls the bucket by the name that was signed, so the page needs neither CORS nor a second origin. */
const pathOf = (key: string, signedUrl: string) => `/${key}${new URL(signedUrl).search}`;

export class BucketFiles implements LinkedFileStore {
  private readonly s3 = new S3Client({
    requestHandler: { connectionTimeout: 2000, requestTimeout: 12_000, throwOnRequestTimeout: true },
    // Otherwise a link is signed with the checksum of an empty body, and no file gets through it.
    requestChecksumCalculation: "WHEN_REQUIRED",
  });

  constructor(private readonly bucket: string) {}

  async add(key: string, Body: Uint8Array): Promise<void> {
    // Object Lock takes no put without a checksum.
    const ChecksumSHA256 = createHash("sha256").update(Body).digest("base64");
    const put = new PutObjectCommand({ ...this.at(key), Body, ChecksumSHA256, IfNoneMatch: "*" });
    await this.s3.send(put).catch(ignoreStatus(ALREADY_EXISTS));
  }

  async has(key: string): Promise<boolean> {
    return !!(await this.s3.send(new HeadObjectCommand(this.at(key))).catch(ignoreStatus(MISSING)));
  }

  async read(key: string): Promise<Buffer | undefined> {
    const found = await this.s3.send(new GetObjectCommand(this.at(key))).catch(ignoreStatus(MISSING));
    return found?.Body && Buffer.from(await found.Body.transformToByteArray());
  }

  async linkToUpload(key: string, ContentLength: number): Promise<string> {
    return pathOf(key, await getSignedUrl(this.s3, new PutObjectCommand({ ...this.at(key), ContentLength }), EXPIRY));
  }

  async linkToDownload(key: string, { type, disposition }: DownloadOptions): Promise<string> {
    const served = {
      ResponseContentType: type,
      ResponseContentDisposition: disposition,
      ResponseCacheControl: "no-store",
    };
    return pathOf(key, await getSignedUrl(this.s3, new GetObjectCommand({ ...this.at(key), ...served }), EXPIRY));
  }

  private at(Key: string) {
    return { Bucket: this.bucket, Key };
  }
}
