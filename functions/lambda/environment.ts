/** The variables through which the stack tells a function where things are. */
export type Variable =
  | "PLOTLINE_RECORD_TABLE"
  | "PLOTLINE_WORKING_TABLE"
  | "PLOTLINE_FILES_BUCKET"
  | "PLOTLINE_ARCHIVE_BUCKET"
  | `PLOTLINE_OIDC_${"ISSUER" | "CLIENT_ID" | "CLIENT_SECRET" | "ROLES_CLAIM"}`
  /** Where to post to WebSocket connections. */
  | "PLOTLINE_CONNECTIONS_URL"
  /** The address that people open. */
  | "PLOTLINE_URL";

export function requireEnv(name: Variable): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set in this function's environment.`);
  return value;
}
