import { type JSX, splitProps } from "solid-js";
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

/** A button that does one thing at a time, and shows a refusal beside itself. */
export function ActionButton(props: { act(): unknown; primary?: boolean; children: JSX.Element }) {
  const { run, busy, refusal } = createAction(() => props.act());
  // Another button may take this one's place, and the second half of a double click would then press that too.
  const click = ({ detail: clicks }: MouseEvent) => clicks <= 1 && run();
  return (
    <>
      <button type="button" classList={{ primary: props.primary }} aria-busy={busy()} onClick={click}>
        {props.children}
      </button>
      <RefusalNote refusal={refusal()} />
    </>
  );
}
