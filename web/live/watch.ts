import { type Accessor, createSignal, onCleanup } from "solid-js";
import type { Watched } from "../sync/watched.ts";

export function watch<Value>(watched: Watched<Value>): Accessor<Value> {
  const [value, setValue] = createSignal(watched.value);
  onCleanup(watched.subscribe((next) => setValue(() => next)));
  return value;
}
