import { Show } from "solid-js";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";
import { ForKeyed } from "#web/ui/ForKeyed.tsx";
import { CommandButton } from "#web/workplace/buttons.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** An item's buttons. Each is made anew when its command changes, so that a key press cannot land on another. */
export function Settle(props: { diagram: string; item: AttentionItem }) {
  const { held } = useWorkplace();
  const ways = () => [props.item.settle, props.item.otherwise].flatMap((way) => way ?? []);
  return (
    <Show when={held().length > 0}>
      <ForKeyed each={ways()} by="label">
        {(way) => (
          <CommandButton diagram={props.diagram} order={way()}>
            {way().label}
          </CommandButton>
        )}
      </ForKeyed>
    </Show>
  );
}
