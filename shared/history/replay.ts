import type { Instant } from "#shared/base/units.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { fold } from "#shared/ledger/reducer.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { diagramReducer } from "#shared/railway/commands.ts";

const ENTRIES_BETWEEN_STOPS = 100;

/**
 * A day's state after any number of its entries. It keeps a state every so often, so no move folds more than a few
 * entries, and what a move does not touch stays the same object and is not traced again.
 */
export class Replay {
  readonly #stops: DiagramState[];

  /** `opening` is what stood on a day that has no entries. */
  constructor(
    readonly entries: readonly Entry[],
    opening = diagramReducer.empty(),
  ) {
    this.#stops = [opening];
    let state = opening;
    for (let from = 0; from + ENTRIES_BETWEEN_STOPS <= entries.length; from += ENTRIES_BETWEEN_STOPS) {
      state = fold(diagramReducer, state, entries.slice(from, from + ENTRIES_BETWEEN_STOPS));
      this.#stops.push(state);
    }
  }

  /** How many entries a screen had at a time. The opening entry counts from midnight, whenever it was written. */
  countAt(time: Instant): number {
    const next = this.entries.findIndex(({ position, recordedAt }) => position > 0 && recordedAt > time);
    return next < 0 ? this.entries.length : next;
  }

  after(count: number): DiagramState {
    const stop = Math.min(Math.floor(count / ENTRIES_BETWEEN_STOPS), this.#stops.length - 1);
    const rest = this.entries.slice(stop * ENTRIES_BETWEEN_STOPS, count);
    return fold(diagramReducer, this.#stops[stop] ?? diagramReducer.empty(), rest);
  }
}
