import { type Accessor, createEffect, type JSX, on, onMount } from "solid-js";
import { Refusal } from "#shared/base/refusal.ts";
import { createAction } from "./action.ts";
import { RefusalContext } from "./fields.tsx";
import { RefusalNote } from "./RefusalNote.tsx";

export interface FormProps {
  /** The button's words. */
  submit: string;
  /** The button's words while a submission is under way. */
  submitting?: string;
  /** Returns or throws a `Refusal` to keep the form, and all that is typed in it. */
  onSubmit(): Promise<unknown>;
  /** Follows a submission that was not refused. */
  onDone?(): unknown;
  /** Shown until a submission gives another. */
  refusal?: Refusal;
  /** What was submitted is known to be recorded, so a lost answer is no longer a doubt. */
  recorded?: boolean;
  /** Follows any change to a field. */
  onEdit?(): void;
  /** Leaves the focus where it is when the form appears. */
  quiet?: boolean;
  /** Stays in view above the buttons, however long the form is. */
  foot?: JSX.Element;
  /** Shown beneath the refusal. `dismiss` forgets the server's, so that `refusal` is the latest word again. */
  beneath?(refusal: Accessor<Refusal | undefined>, dismiss: () => void): JSX.Element;
  /** More buttons, beside the first. */
  buttons?: JSX.Element;
  children?: JSX.Element;
}

/** Enter submits the form from any field, one submission at a time. */
export function Form(props: FormProps) {
  const action = createAction(async () => {
    const outcome = await props.onSubmit();
    return outcome instanceof Refusal ? outcome : props.onDone?.();
  });
  /** The rules on this screen say what the server said, and they follow the record as it changes. */
  const isFollowed = (live: Refusal | undefined) => !!live && live.code === action.refusal()?.code;
  const answered = () => (props.recorded && action.refusal()?.code === "no-answer" ? undefined : action.refusal());
  const refusal = () => (isFollowed(props.refusal) ? props.refusal : (answered() ?? props.refusal));
  createEffect(
    on(
      () => props.refusal,
      (live, before) => isFollowed(before) && !isFollowed(live) && action.dismiss(),
    ),
  );
  let form: HTMLFormElement | undefined;
  onMount(() => {
    const first = ["[autofocus]", "input:not([readonly]), select", "button"].map((some) =>
      form?.querySelector<HTMLElement>(some),
    );
    if (!props.quiet) first.find(Boolean)?.focus();
  });

  function submit(event: Event) {
    event.preventDefault();
    void action.run();
  }

  function edited() {
    action.dismiss();
    props.onEdit?.();
  }

  function enterSubmits(event: KeyboardEvent) {
    if (event.key === "Enter" && event.target instanceof HTMLSelectElement) submit(event);
  }

  return (
    <form ref={form} class="form stack" onSubmit={submit} onInput={edited} onKeyDown={enterSubmits}>
      <RefusalContext.Provider value={refusal}>{props.children}</RefusalContext.Provider>
      <div class="form-foot stack">
        {props.foot}
        <RefusalNote refusal={refusal()} />
        {props.beneath?.(refusal, action.dismiss)}
        <div class="buttons">
          <button type="submit" class="primary" aria-busy={action.busy()}>
            {(action.busy() && props.submitting) || props.submit}
          </button>
          {props.buttons}
        </div>
      </div>
    </form>
  );
}
