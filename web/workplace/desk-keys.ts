import { onCleanup, onMount } from "solid-js";

/** Keys go by position, as Alt changes what some keyboards type. */
const keyName = ({ altKey, ctrlKey, metaKey, code }: KeyboardEvent) =>
  `${ctrlKey || metaKey ? "Ctrl+" : ""}${altKey ? "Alt+" : ""}${code.replace(/^Key/, "")}`;

/** Calls `act` for a key pressed anywhere on the desk. `act` returns whether it used the key. */
export function onDeskKey(act: (key: string, event: KeyboardEvent) => boolean): void {
  const listener = (event: KeyboardEvent) => {
    if (event.defaultPrevented || document.querySelector("dialog:modal")) return;
    if (act(keyName(event), event)) event.preventDefault();
  };
  onMount(() => document.addEventListener("keydown", listener));
  onCleanup(() => document.removeEventListener("keydown", listener));
}
