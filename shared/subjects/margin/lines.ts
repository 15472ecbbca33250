import type { Instant } from "#shared/base/units.ts";
import type { Writing } from "#shared/drawing/mark.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { conditionText } from "#shared/model/condition-words.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { noteTitle } from "./note.ts";

/** The margin is beside the grid, so it has lines of writing in place of marks. */
export interface MarginLine {
  /** The id of the note, or of the condition. */
  id: string;
  column: "delays" | "notes";
  at: Instant;
  words: Writing[];
  /** Who wrote it, and why it was struck through. */
  remark?: string;
}

/** Manual 2, 2.4: the delays column, notes, and points that are secured permanently. Oldest first. */
export function marginLines({ marginNotes, conditions }: DiagramState): MarginLine[] {
  const notes = Object.values(marginNotes)
    .filter(({ waiting, struck }) => !waiting || struck)
    .map(
      (note): MarginLine => ({
        id: note.id,
        column: note.delay ? "delays" : "notes",
        at: note.at,
        words: [{ text: noteTitle(note), ink: "black", crossed: !!note.struck }],
        remark: note.struck ? `${note.by}; struck through: ${note.struck.reason}` : note.by,
      }),
    );
  const standing = Object.values(conditions)
    .filter(({ kind }) => CONDITION_KINDS[kind].inMargin)
    .map((condition): MarginLine => {
      const { highlight, ticks = "black" } = CONDITION_KINDS[condition.kind].drawn;
      const words: Writing[] = [
        { text: conditionText(condition), ink: "black", highlight, crossed: !!condition.struck },
      ];
      if (condition.cleared) words.push({ text: "✓✓", ink: ticks });
      return { id: condition.id, column: "notes", at: condition.from, words };
    });
  return [...standing, ...notes].sort((a, b) => a.at - b.at);
}
