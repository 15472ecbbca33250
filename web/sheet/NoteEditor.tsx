import { onMount } from "solid-js";
import { PENCIL_LIMITS } from "#shared/base/limits/pencil.ts";
import { openBands, yOf } from "#shared/drawing/layout.ts";
import { clamp, xOf } from "#shared/drawing/view.ts";
import { contains } from "#shared/network/lookup.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import { noteSchema } from "#shared/planning/pencil.ts";
import type { SheetState } from "./sheet-state.ts";

const WIDTH = 240;

/** Enter or leaving the field saves the note, Escape drops the typing, and an emptied note is rubbed out. */
export function NoteEditor(props: { sheet: SheetState; note: { at: Spot; id?: string; text?: string } }) {
  let input: HTMLInputElement | undefined;
  let closed = false;
  const cameFrom = document.activeElement;
  onMount(() => input?.focus({ preventScroll: true }));

  function close(): void {
    closed = true;
    const { setNoting, setTool } = props.sheet;
    if (cameFrom instanceof HTMLElement && document.activeElement === input) cameFrom.focus();
    setTool("move");
    setNoting(undefined);
  }

  function keep(): void {
    if (closed) return;
    const { pencil, say } = props.sheet;
    const { at, id, text: before } = props.note;
    const text = input?.value.trim() ?? "";
    const note = noteSchema.safeParse({ at, text });
    if (text === "" && id !== undefined) pencil.rubOut(id);
    if (text === "" || text === before || (note.success && pencil.note(note.data, id))) close();
    else if (!note.success) say(`A note ${note.error.issues[0]?.message}.`);
  }

  const position = () => {
    const { at } = props.note;
    const view = props.sheet.viewport.view();
    const band = openBands(props.sheet.viewport.layout(), at.line).find(({ span }) => contains(span, at));
    const y = band ? yOf(band, at.metres) - view.top - 13 : 0;
    return `${clamp(xOf(view, at.time), 0, view.width - WIDTH)}px ${clamp(y, 0, view.height - 28)}px`;
  };
  return (
    <input
      ref={input}
      class="sheet-note"
      style={{ translate: position(), width: `${WIDTH}px` }}
      aria-label="Pencil note"
      placeholder="Pencil note"
      maxlength={PENCIL_LIMITS.noteCharacters}
      value={props.note.text ?? ""}
      onBlur={keep}
      on:keydown={(event) => {
        event.stopPropagation();
        if (event.key !== "Enter" && event.key !== "Escape") return;
        event.preventDefault();
        if (event.key === "Enter") keep();
        else close();
      }}
    />
  );
}
