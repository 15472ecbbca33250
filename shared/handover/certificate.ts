import { z } from "zod";

const seat = z.object({ name: z.string(), desk: z.string(), centre: z.string() });

/**
 * What each side keeps of a handover. `entry` and `hash` fix the diagram's whole record up to the signature, out of
 * the reach of whoever runs the server. The rest is for people to read.
 */
export const certificateSchema = z.object({
  plotline: z.literal("certificate").optional(),
  diagram: z.string(),
  /** The day on which the entry was recorded, and so the export that holds it. */
  day: z.iso.date(),
  entry: z.int().min(1),
  hash: z.string().regex(/^[0-9a-f]{64}$/),
  /** The digest of the words that were briefed. It is also the `digest` of the entry's fact. */
  digest: z.string().optional(),
  signedAt: z.string().optional(),
  process: z.string().optional(),
  areas: z.array(z.string()).optional(),
  outgoing: seat.optional(),
  incoming: seat.optional(),
  recording: z.string().optional(),
  authorities: z.array(z.string()).optional(),
});
export type Certificate = z.infer<typeof certificateSchema>;
