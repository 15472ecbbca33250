import { For, Show } from "solid-js";
import type { AttentionItem } from "#shared/attention/item.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { CommandButton } from "../forms/CommandButton.tsx";

/** An item's buttons. Each is made anew when its command changes, so that a key press cannot land on another. */
export function Settle(props: { diagram: string; item: AttentionItem }) {
  const { held } = useWorkplace();
  const ways = () => [props.item.settle, props.item.otherwise].flatMap((way) => way ?? []);
  return (
    <Show when={held().length > 0}>
      <For each={ways().map(({ label }) => label)}>
        {(label) => (
          <Show when={ways().find((way) => way.label === label)}>
            {(way) => (
              <CommandButton diagram={props.diagram} command={way().command} body={way().body}>
                {label}
              </CommandButton>
            )}
          </Show>
        )}
      </For>
    </Show>
  );
}
