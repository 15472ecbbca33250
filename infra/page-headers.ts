/** The page loads nothing from elsewhere and runs no inline script. Both hosts send these. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "style-src-attr 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "worker-src 'self'",
  "frame-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join("; ");

/** What an attachment is served under. The browser's PDF viewer needs the style and the object. */
export const FILE_SECURITY_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; object-src 'self'; form-action 'none'; frame-ancestors 'self'";

/** Files in this folder have their content's hash in their names. */
export const HASHED_FOLDER = "assets";

export const CACHE_CONTROL = {
  hashed: "public, max-age=31536000, immutable",
  /** The page itself and its service worker, which must change with a release. */
  named: "no-cache",
};
