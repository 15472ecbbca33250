import { z } from "zod";
import { canonicalJson } from "./entry.ts";

/** Every prefix of a hash chain verifies, so an export ends with a signed statement of where the day ends. */
export const closingLineSchema = z.strictObject({
  closing: z.strictObject({
    format: z.literal(1),
    diagram: z.string(),
    day: z.string(),
    count: z.int().min(0),
    /** The hash of the day's last entry, or null for a day with none. */
    head: z.string().nullable(),
    /** Whether the day was over. If not, later exports of it are longer. */
    finished: z.boolean(),
  }),
  /** The installation's Ed25519 key and its signature of `signedText`, both base64url. */
  key: z.string(),
  signature: z.string(),
});
export type ClosingLine = z.infer<typeof closingLineSchema>;

export const signedText = (closing: ClosingLine["closing"]): string => `plotline closing ${canonicalJson(closing)}`;
