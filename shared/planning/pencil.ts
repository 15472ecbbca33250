import type { Doc } from "yjs";
import { z } from "zod";
import { PENCIL_LIMITS } from "#shared/base/limits/pencil.ts";
import { lineText, slugText } from "#shared/base/limits/text.ts";
import { memoize } from "#shared/base/memoize.ts";
import { epochMs } from "#shared/base/time/schemas.ts";
import type { Instant } from "#shared/base/units.ts";
import { metresSchema } from "#shared/network/network.ts";
import type { Plan } from "./projection.ts";

/**
 * A sheet's pencil is three maps of plain values. These names and shapes are stored, so they may only be added to.
 *
 * - `holds`: a departure time, under `holdKey`. Each place of each train has a key of its own, so two people who move
 *   different times of one train both keep their edit.
 * - `notes` and `lines`: under a random id.
 */
export const PENCIL_MAPS = ["holds", "notes", "lines"] as const;
export type PencilMap = (typeof PENCIL_MAPS)[number];

export const spotSchema = z.object({ line: slugText, metres: metresSchema, time: epochMs });
export const noteSchema = z.object({ at: spotSchema, text: lineText.max(PENCIL_LIMITS.noteCharacters) });
const lineSchema = z.object({ points: z.array(spotSchema).min(2).max(PENCIL_LIMITS.pointsInLine) });

export type PencilNote = z.infer<typeof noteSchema>;
export type PencilLine = z.infer<typeof lineSchema>;

/** A stop's key has no "|" in it, so the last "|" divides the two. */
export const holdKey = (run: string, stop: string): string => `${run}|${stop}`;

export interface Pencil {
  /** By run. */
  plans: ReadonlyMap<string, Plan>;
  notes: ReadonlyMap<string, PencilNote>;
  lines: ReadonlyMap<string, PencilLine>;
}

const entriesOf = (docs: readonly Doc[], map: PencilMap): [string, unknown][] =>
  docs.flatMap((doc) => [...doc.getMap(map).entries()].slice(0, PENCIL_LIMITS[map]));

const samePlan = (a: Plan, b: Plan) => a.size === b.size && [...a].every(([stop, time]) => b.get(stop) === time);

function readPlans(docs: readonly Doc[], before?: Pencil["plans"]): Pencil["plans"] {
  const plans = new Map<string, Map<string, Instant>>();
  for (const [key, value] of entriesOf(docs, "holds")) {
    const bar = key.lastIndexOf("|");
    const time = epochMs.safeParse(value).data;
    if (bar < 1 || time === undefined) continue;
    const run = key.slice(0, bar);
    plans.set(run, (plans.get(run) ?? new Map<string, Instant>()).set(key.slice(bar + 1), time));
  }
  return new Map(
    [...plans].map(([run, plan]) => {
      const old = before?.get(run);
      return [run, old && samePlan(old, plan) ? old : plan];
    }),
  );
}

function reader<T>(map: PencilMap, schema: z.ZodType<T>) {
  const parse = memoize((value: object) => schema.safeParse(value).data);
  return (docs: readonly Doc[]): Map<string, T> => {
    const things = new Map<string, T>();
    for (const [id, value] of entriesOf(docs, map)) {
      if (typeof value !== "object" || value === null) continue;
      const thing = parse(value);
      if (thing) things.set(id, thing);
    }
    return things;
  };
}

const readNotes = reader("notes", noteSchema);
const readLines = reader("lines", lineSchema);

/** Any screen may have written anything, so malformed values are skipped. Unchanged values keep their identity. */
export const readPencil = (docs: readonly Doc[], before?: Pencil): Pencil => ({
  plans: readPlans(docs, before?.plans),
  notes: readNotes(docs),
  lines: readLines(docs),
});
