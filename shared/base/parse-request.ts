import type { z } from "zod";
import { invalid } from "./refusal.ts";

/** Parses a request, or refuses it naming each field at fault. */
export function parseRequest<Schema extends z.ZodType>(schema: Schema, request: unknown): z.output<Schema> {
  const parsed = schema.safeParse(request);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.slice(0, 5).map(({ path, message }) => {
    const reason = message.replace(/^Invalid input: expected \w+, received undefined$/, "is missing");
    return path.length > 0 ? `${path.join(".")}: ${reason}` : reason;
  });
  throw invalid("malformed", `${faults.join("; ")}.`, parsed.error.issues[0]?.path.join(".") || undefined);
}
