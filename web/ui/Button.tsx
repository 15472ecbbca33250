import { type Accessor, type JSX, Show, splitProps } from "solid-js";
import type { Refusal } from "#shared/base/refusal.ts";
import { createAction } from "./action.ts";
import { RefusalNote } from "./RefusalNote.tsx";

/** A button that does not submit the form around it. */
export function Button(props: JSX.ButtonHTMLAttributes<HTMLButtonElement> & { label: string }) {
  const [own, attributes] = splitProps(props, ["label"]);
  return (
    <button type="button" {...attributes}>
      {own.label}
    </button>
  );
}

export interface ActionButtonProps {
  act(): unknown;
  primary?: boolean;
  disabled?: boolean;
  /** A key that presses it on a desk, such as "Alt+Y". */
  shortcut?: string;
  /** Its name, where its words alone do not tell it from others. */
  name?: string;
  /** Shown beneath its refusal, which `replace` changes or takes away. */
  beneath?(refusal: Accessor<Refusal | undefined>, replace: (next?: Refusal) => void): JSX.Element;
  children: JSX.Element;
}

/** A button that does one thing at a time, and shows a refusal beside itself. */
export function ActionButton(props: ActionButtonProps) {
  const { run, busy, refusal, setRefusal } = createAction(() => props.act());
  // Another button may take this one's place, and the second half of a double click would then press that too.
  const click = ({ detail: clicks }: MouseEvent) => clicks <= 1 && run();
  return (
    <>
      <button
        type="button"
        classList={{ primary: props.primary }}
        disabled={props.disabled}
        aria-label={props.name}
        aria-keyshortcuts={props.shortcut}
        aria-busy={busy()}
        onClick={click}
      >
        {props.children}
        <Show when={props.shortcut}>{(key) => <kbd>{key()}</kbd>}</Show>
      </button>
      <RefusalNote refusal={refusal()} />
      {props.beneath?.(refusal, setRefusal)}
    </>
  );
}
