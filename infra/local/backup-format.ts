import { z } from "zod";

// A backup is gzipped JSON Lines: this header, every item, every attachment, and an end that counts them.

export const headerSchema = z.object({ plotline: z.literal("backup"), format: z.int(), madeAt: z.string() });

const attribute = z.union([
  z.strictObject({ S: z.string() }),
  z.strictObject({ N: z.string() }),
  z.strictObject({ B: z.string().transform((base64) => Buffer.from(base64, "base64")) }),
]);

export const bodySchema = z.union([
  z.object({ table: z.enum(["record", "working"]), item: z.record(z.string(), attribute) }),
  z.object({ file: z.hash("sha256"), content: z.string() }),
  z.object({ end: z.object({ items: z.int(), files: z.int() }) }),
]);

export type BackupLine = z.input<typeof headerSchema | typeof bodySchema>;

export interface BackupSummary {
  madeAt: string;
  items: number;
  files: number;
  /** Attachments whose content does not match the hash that names them. They are copied as they are. */
  damaged: string[];
}
