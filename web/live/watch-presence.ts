import { type Accessor, createEffect, createMemo, onCleanup } from "solid-js";
import type { Awareness } from "y-protocols/awareness";
import { sameItems } from "#shared/base/records.ts";
import type { Day } from "#shared/base/units.ts";
import type { LiveDiagram } from "./live-diagram.ts";

/** The awareness rooms of some diagrams on one day. Calls `onChange` at first, and whenever any room changes. */
export function watchPresence(
  diagrams: Accessor<readonly LiveDiagram[]>,
  day: Accessor<Day>,
  onChange: (rooms: Awareness[]) => void,
) {
  const sheets = () => diagrams().flatMap(({ sheets }) => sheets().filter((sheet) => sheet.day === day()));
  const rooms = createMemo(() => sheets().map(({ presence }) => presence), [], { equals: sameItems });
  createEffect(() => {
    const listener = () => onChange(rooms());
    for (const room of rooms()) {
      room.on("change", listener);
      onCleanup(() => room.off("change", listener));
    }
    listener();
  });
  return rooms;
}
