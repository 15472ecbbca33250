import type { Log } from "#functions/platform/platform.ts";

const withStacks = (_key: string, value: unknown) => (value instanceof Error ? (value.stack ?? value.message) : value);

/** One line of JSON for each warning or error. Standard output is left to the command that is running. */
export const stderrLog: Log = (level, message, detail) => {
  if (level === "info") return;
  console.error(JSON.stringify({ time: new Date().toISOString(), level, message, ...detail }, withStacks));
};
