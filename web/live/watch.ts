import { type Accessor, createMemo, createSignal, onCleanup } from "solid-js";
import type { ReadonlyObservable } from "#client/sync/observable.ts";

export function watch<Value>(watched: ReadonlyObservable<Value>): Accessor<Value> {
  const [value, setValue] = createSignal(watched.value);
  onCleanup(watched.subscribe((next) => setValue(() => next)));
  return value;
}

/** False until `condition` is first true, and true from then on. */
export const latch = (condition: Accessor<boolean>) => createMemo((before) => before || condition(), false);
