import { z } from "zod";
import { nameText, noteText, slugText } from "#shared/base/limits/text.ts";

/** Every field is one word, number or sentence, so an instruction is a row of a spreadsheet. */
const atPlace = {
  id: slugText,
  /** The document and clause: "L2 8.9.3". */
  source: nameText,
  line: slugText,
  /** A place's id. */
  place: slugText,
  text: noteText,
};

const WEEKDAY = "(mon|tue|wed|thu|fri|sat|sun)";

/** A local instruction, as data. */
export const instructionSchema = z.discriminatedUnion("kind", [
  /** Shown while a train that it concerns nears `place`. */
  z.object({
    kind: z.literal("note"),
    ...atPlace,
    trains: z.enum(["passenger", "freight"]).optional(),
    direction: z.enum(["up", "down"]).optional(),
  }),
  /** To be done once on each of `days` (every day without them), or else every so many hours. */
  z.object({
    kind: z.literal("duty"),
    ...atPlace,
    days: z
      .string()
      .max(27)
      .regex(new RegExp(`^${WEEKDAY}( ${WEEKDAY})*$`), 'must be days such as "mon tue wed"')
      .optional(),
    everyHours: z.int().min(1).max(24).optional(),
    /** A train reported in the loop at `place` does it, with nothing more to record. */
    doneBy: z.literal("train-in-loop").optional(),
  }),
  /** After `minutes` between `place` and `to`, a train must answer within `answerMinutes`. `text` names the section. */
  z.object({
    kind: z.literal("timer"),
    ...atPlace,
    to: slugText,
    minutes: z.int().min(1).max(600),
    answerMinutes: z.int().min(1).max(60),
  }),
  /** A hi-rail vehicle may not follow a train from `place` until that train has arrived at `to`. */
  z.object({ kind: z.literal("follow-on"), ...atPlace, to: slugText }),
  /** Which train takes the loop when a freight crosses a passenger train at `place`. Of like trains, the Down does. */
  z.object({ kind: z.literal("berthing"), ...atPlace, loop: z.enum(["down", "freight"]) }),
]);

export type Instruction = z.infer<typeof instructionSchema>;
export type InstructionOf<Kind extends Instruction["kind"]> = Extract<Instruction, { kind: Kind }>;

export const instructionsOf = <Kind extends Instruction["kind"]>(
  network: { instructions?: readonly Instruction[] },
  kind: Kind,
): InstructionOf<Kind>[] => (network.instructions ?? []).filter((one): one is InstructionOf<Kind> => one.kind === kind);
