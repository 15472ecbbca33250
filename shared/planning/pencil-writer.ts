import { type Doc, UndoManager } from "yjs";
import { PENCIL_LIMITS } from "#shared/base/limits/pencil.ts";
import { invalid } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import { PENCIL_MAPS, type PencilLine, type PencilMap, type PencilNote } from "./pencil.ts";

/** One edit to a sheet's pencil. With no value, it rubs the key out. */
export interface PencilEdit {
  doc: Doc;
  map: PencilMap;
  key: string;
  value?: Instant | PencilNote | PencilLine;
}

/** One person's pencil edits, over any number of sheets, with undo. Other people's edits are never undone. */
export class PencilWriter {
  readonly #managers = new Map<Doc, UndoManager>();
  /** For each action, the sheets that it changed. */
  #done: UndoManager[][] = [];
  #undone: UndoManager[][] = [];

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** Writes all the strokes as one step to undo, or none of them if a sheet is full. */
  write(strokes: readonly PencilEdit[]): void {
    for (const { doc, map, key, value } of strokes)
      if (value !== undefined && !doc.getMap(map).has(key) && doc.getMap(map).size >= PENCIL_LIMITS[map])
        throw invalid("pencil-full", `This sheet already has ${PENCIL_LIMITS[map]} pencil ${map}. Rub some out first.`);
    const changes = strokes.filter(({ doc, map, key, value }) => doc.getMap(map).get(key) !== value);
    const managers = [...new Set(changes.map((stroke) => stroke.doc))].map((doc) => {
      const manager = this.#managerOf(doc);
      doc.transact(() => {
        for (const { map, key, value } of changes.filter((stroke) => stroke.doc === doc))
          if (value === undefined) doc.getMap(map).delete(key);
          else doc.getMap(map).set(key, value);
      }, this);
      return manager;
    });
    if (managers.length === 0) return;
    this.#done.push(managers);
    this.#undone = [];
  }

  undo(): void {
    this.#replay("undo", this.#done, this.#undone);
  }

  redo(): void {
    this.#replay("redo", this.#undone, this.#done);
  }

  destroy(): void {
    for (const manager of this.#managers.values()) manager.destroy();
  }

  /** Undoes or redoes one action, skipping those that others have since written over. */
  #replay(step: "undo" | "redo", from: UndoManager[][], to: UndoManager[][]): void {
    for (let action = from.pop(); action; action = from.pop()) {
      const changed = action.filter((manager) => {
        // Yjs would pass over such a step by itself, and take an older one on this sheet out of its turn.
        const stack = `${step}Stack` as const;
        const older = manager[stack].splice(0, manager[stack].length - 1);
        const result = manager[step]();
        manager[stack].unshift(...older);
        return result;
      });
      if (changed.length === 0) continue;
      to.push(changed);
      return;
    }
  }

  #managerOf(doc: Doc): UndoManager {
    const maps = PENCIL_MAPS.map((map) => doc.getMap(map));
    const manager =
      this.#managers.get(doc) ?? new UndoManager(maps, { trackedOrigins: new Set([this]), captureTimeout: 0 });
    this.#managers.set(doc, manager);
    return manager;
  }
}
