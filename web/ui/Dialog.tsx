import { type JSX, onMount, Show } from "solid-js";

/** A modal, so never for anything that needs the sheet in view. Without `onClose` it cannot be dismissed. */
export function Dialog(props: { title: string; onClose?(): void; children: JSX.Element }) {
  let dialog: HTMLDialogElement | undefined;
  onMount(() => dialog?.showModal());
  const closed = () => (props.onClose ? props.onClose() : dialog?.showModal());
  return (
    <dialog ref={dialog} class="dialog card" aria-label={props.title} onClose={closed}>
      <TitleBar title={props.title} onClose={props.onClose && (() => dialog?.close())} />
      {props.children}
    </dialog>
  );
}

export const TitleBar = (props: { title: string; onClose?(): void }) => (
  <header class="title-bar">
    <h2>{props.title}</h2>
    <Show when={props.onClose}>
      <button type="button" class="plain" onClick={() => props.onClose?.()}>
        Close <kbd>Esc</kbd>
      </button>
    </Show>
  </header>
);
