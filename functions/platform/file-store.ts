/** Files by key: a bucket on AWS, a folder on one machine. Nothing here replaces or removes one. */
export interface FileStore {
  /** Resolves once the file is stored, whole. If the key is taken, what is there stays. */
  add(key: string, bytes: Uint8Array): Promise<void>;
  has(key: string): Promise<boolean>;
  read(key: string): Promise<Buffer | undefined>;
}

/** The headers that a file is sent with. */
export interface DownloadOptions {
  type: string;
  disposition: string;
}

/**
 * A store that a browser reaches without a function in between, as Lambda carries only 6 MB. A link is a path on the
 * page's own origin, signed for one transfer of one key, and good for `FILE_LIMITS.linkLastsMs`.
 */
export interface LinkedFileStore extends FileStore {
  /** For a PUT of exactly this many bytes. */
  linkToUpload(key: string, bytes: number): Promise<string>;
  linkToDownload(key: string, options: DownloadOptions): Promise<string>;
}

/** Every key of a linked store begins with this, so a link's path is its key, which CloudFront passes on unchanged. */
export const FILES_FOLDER = "files";
/** Uploads that are not yet checked. They are never served, and are swept away. */
export const UPLOADS_FOLDER = `${FILES_FOLDER}/uploads`;
export const ATTACHMENTS_FOLDER = `${FILES_FOLDER}/kept`;

function unavailable(): never {
  throw new Error("The stored files cannot be reached from here.");
}

/** For code that works on the tables alone. */
export const NO_FILES: LinkedFileStore = {
  add: unavailable,
  has: unavailable,
  read: unavailable,
  linkToUpload: unavailable,
  linkToDownload: unavailable,
};
