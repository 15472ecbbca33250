import { z } from "zod";

const saved = z.object({ savedBy: z.string(), savedAt: z.int().describe("Milliseconds since 1970") });
export type Saved = z.infer<typeof saved>;

/** What the catalogue holds, for the administration page. */
export const catalogueContentsSchema = z.object({
  editions: z.array(saved.extend({ fromDay: z.string() })),
  timetables: z.array(saved.extend({ name: z.string(), fromDay: z.string(), trains: z.int() })),
  choices: z.array(z.tuple([z.string(), z.string().nullable()])).describe("A station's name, and its place or null"),
});
export type CatalogueContents = z.infer<typeof catalogueContentsSchema>;
