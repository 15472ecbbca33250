/** Why Plotline cannot start here, in words for the person who started it. No stack trace is needed. */
export class HostError extends Error {
  override readonly name = "HostError";
}

/** The code of a system error, such as EADDRINUSE, or of the error that caused it. */
export function errorCodeOf(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return errorCodeOf(error.cause) ?? ("code" in error && typeof error.code === "string" ? error.code : undefined);
}
