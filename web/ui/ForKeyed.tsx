import { type Accessor, createMemo, For, type JSX, untrack } from "solid-js";

/** A `For` that keeps each row, and the focus in it, for as long as some item has the same value in the field `by`. */
export function ForKeyed<Item extends object>(props: {
  each: readonly Item[];
  by: keyof Item;
  fallback?: JSX.Element;
  children(item: Accessor<Item>): JSX.Element;
}) {
  const items = createMemo(() => props.each);
  const row = untrack(() => props.children);
  return (
    <For each={items().map((item) => item[props.by])} fallback={props.fallback}>
      {(key) => {
        // Not a `Show`, which would keep the row's first item, and all that it refers to, for as long as the row lasts.
        const find = () => items().find((item) => item[props.by] === key);
        const item = createMemo<Item | undefined>((before) => find() ?? before);
        return untrack(() => row(item as Accessor<Item>));
      }}
    </For>
  );
}
