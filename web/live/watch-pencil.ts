import { type Accessor, createComputed, createMemo, createSignal, onCleanup } from "solid-js";
import { sameItems } from "#shared/base/records.ts";
import { type Pencil, readPencil } from "#shared/planning/pencil.ts";
import type { LiveDiagram } from "./live-diagram.ts";

/** The pencil on every open sheet of some diagrams. It is read again whenever anybody changes it. */
export function watchPencil(diagrams: Accessor<readonly LiveDiagram[]>) {
  const allDocs = () => diagrams().flatMap(({ sheets }) => sheets().map(({ pencil }) => pencil));
  const docs = createMemo(allDocs, [], { equals: sameItems });
  const [track, invalidate] = createSignal(undefined, { equals: false });
  // An effect would run later, and miss any update between reading the documents and listening to them.
  createComputed(() => {
    const onUpdate = () => invalidate();
    for (const doc of docs()) {
      doc.on("update", onUpdate);
      onCleanup(() => doc.off("update", onUpdate));
    }
  });
  const pencil = createMemo((before?: Pencil) => {
    track();
    return readPencil(docs(), before);
  });
  return { docs, pencil, invalidate };
}
