import { z } from "zod";
import { nameText, noteText, slugText } from "../limits/text.ts";

/** A local instruction, as data. */
export const instructionSchema = z.object({ id: slugText, source: nameText, text: noteText });
export type Instruction = z.infer<typeof instructionSchema>;
