import type { Instant } from "#shared/base/units.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { fold } from "#shared/ledger/reducer.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { diagramReducer } from "#shared/railway/commands.ts";

const CHECKPOINT_EVERY = 100;

/**
 * A day's state after any number of its entries. It keeps a state every so often, so no move folds more than a few
 * entries, and what a move does not touch stays the same object and is not traced again.
 */
export class Replay {
  readonly #checkpoints: DiagramState[];

  /** `opening` is the state of a day that has no entries. */
  constructor(
    readonly entries: readonly Entry[],
    opening = diagramReducer.empty(),
  ) {
    this.#checkpoints = [opening];
    let state = opening;
    for (let from = 0; from + CHECKPOINT_EVERY <= entries.length; from += CHECKPOINT_EVERY) {
      state = fold(diagramReducer, state, entries.slice(from, from + CHECKPOINT_EVERY));
      this.#checkpoints.push(state);
    }
  }

  /** How many entries a screen had at a time. The opening entry counts from midnight, whenever it was written. */
  countAt(time: Instant): number {
    const next = this.entries.findIndex(({ position, recordedAt }) => position > 0 && recordedAt > time);
    return next < 0 ? this.entries.length : next;
  }

  after(count: number): DiagramState {
    const index = Math.min(Math.floor(count / CHECKPOINT_EVERY), this.#checkpoints.length - 1);
    const rest = this.entries.slice(index * CHECKPOINT_EVERY, count);
    return fold(diagramReducer, this.#checkpoints[index] ?? diagramReducer.empty(), rest);
  }
}
