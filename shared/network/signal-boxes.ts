import { z } from "zod";
import { DESK_LIMITS } from "#shared/base/limits/desks.ts";
import { lineText, nameText, slugText } from "#shared/base/limits/text.ts";

const steps = z.array(lineText).max(DESK_LIMITS.switchingSteps);

export const signalBoxSchema = z.object({
  id: slugText,
  name: nameText,
  /** The place whose times its register keeps. At a junction, trains on the other lines there count too. */
  line: slugText,
  place: slugText,
  /** Manual 33.1: the box's local instructions, in the order in which they are carried out. */
  switchIn: steps,
  switchOut: steps,
});

export type SignalBox = z.infer<typeof signalBoxSchema>;
