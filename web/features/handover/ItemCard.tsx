import { For, type JSX } from "solid-js";
import type { Said } from "#shared/model/handover.ts";

/** One item of a walk down the sheet. `children` stand above its words. */
export const ItemCard = (props: { item: Said; children?: JSX.Element }) => (
  <article class="handover-item stack" aria-label="Item" aria-live="polite">
    <h3>
      <span class="muted">{props.item.kind}</span> {props.item.title}
    </h3>
    {props.children}
    <For each={props.item.lines}>{(line) => <p>{line}</p>}</For>
  </article>
);

export const WalkProgress = (props: { done: number; of: number }) => (
  <label class="handover-progress">
    <progress value={props.done} max={props.of} />
    <span class="figures">
      {props.done} of {props.of} {props.of === 1 ? "item" : "items"}
    </span>
  </label>
);

/** Manual 3.8.3. */
export function ByNumber(props: { items: readonly Said[] }) {
  const written = () => props.items.flatMap(({ signedFor }) => signedFor ?? []);
  return (
    <p>
      {written().length > 0 ? `Signed for by number: ${written().join(", ")}.` : "No written authority is in effect."}
    </p>
  );
}
