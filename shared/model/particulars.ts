import { z } from "zod";
import { lineText, nameText } from "#shared/base/limits/text.ts";

/** What is endorsed beside a condition. Its kind says which of these it needs. */
export const particularsSchema = z
  .object({
    speedKmh: z.int().min(5).max(200),
    /** Manual 2.6: whether the warning boards are up. */
    boards: z.enum(["erected", "not-erected"]),
    /** Manual 3.8.2: the level of escalation. */
    level: nameText,
    reference: nameText,
    setting: z.enum(["normal", "reverse"]),
    /** The number of the train concerned. */
    train: nameText.toUpperCase(),
    note: lineText,
  })
  .partial();

export type Particulars = z.infer<typeof particularsSchema>;
export type Particular = keyof Particulars;

export const PARTICULAR_NAMES: Record<Particular, string> = {
  speedKmh: "Speed (km/h)",
  boards: "Warning boards",
  level: "Level of escalation",
  reference: "Reference",
  setting: "Setting",
  train: "Train",
  note: "Details",
};

/** The particulars that a kind takes, in the order of its form. Every kind takes a note. */
export const particularsOf = (kind: {
  needs?: readonly Particular[];
  offers?: readonly Particular[];
}): Particular[] => [...new Set<Particular>([...(kind.needs ?? []), ...(kind.offers ?? []), "note"])];
