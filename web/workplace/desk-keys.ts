import { onCleanup, onMount } from "solid-js";

/** Keys go by position, as Alt changes what some keyboards type. */
const keyName = ({ altKey, ctrlKey, metaKey, code }: KeyboardEvent) =>
  `${ctrlKey || metaKey ? "Ctrl+" : ""}${altKey ? "Alt+" : ""}${code.replace(/^Key/, "")}`;

/** The button on show that has this key. If two have it, the key cannot say which is meant. */
export function buttonForKey(key: string): HTMLElement | undefined {
  const [button, another] = [...document.querySelectorAll<HTMLElement>("button[aria-keyshortcuts]")].filter(
    (one) => one.getAttribute("aria-keyshortcuts") === key && one.checkVisibility(),
  );
  return another ? undefined : button;
}

/** Calls `act` for a key pressed anywhere on the desk. `act` returns whether it used the key. */
export function onDeskKey(act: (key: string, event: KeyboardEvent) => boolean): void {
  const listener = (event: KeyboardEvent) => {
    if (event.defaultPrevented || document.querySelector("dialog:modal")) return;
    if (act(keyName(event), event)) event.preventDefault();
  };
  onMount(() => document.addEventListener("keydown", listener));
  onCleanup(() => document.removeEventListener("keydown", listener));
}
