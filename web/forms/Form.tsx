import { createSignal, type JSX, onMount } from "solid-js";
import { Refusal } from "#shared/record/refusal.ts";
import { RefusalContext } from "./Field.tsx";
import { RefusalNote } from "./RefusalNote.tsx";

export interface FormProps {
  /** The button's words. */
  submit: string;
  /** Returns or throws a `Refusal` to keep the form, and all that is typed in it. */
  onSubmit(): Promise<unknown>;
  /** Shown until a submission gives another. */
  refusal?: Refusal;
  /** Leaves the focus where it is when the form appears. */
  quiet?: boolean;
  /** More buttons, beside the first. */
  buttons?: JSX.Element;
  children?: JSX.Element;
}

/** Enter submits it from any field, once at a time. */
export function Form(props: FormProps) {
  const [busy, setBusy] = createSignal(false);
  const [refused, setRefused] = createSignal<Refusal>();
  const refusal = () => refused() ?? props.refusal;
  let form: HTMLFormElement | undefined;
  onMount(() => {
    const first = ["[autofocus]", "input:not([readonly]), select", "button"].map((some) =>
      form?.querySelector<HTMLElement>(some),
    );
    if (!props.quiet) first.find(Boolean)?.focus();
  });

  async function submit(event: Event) {
    event.preventDefault();
    if (busy()) return;
    setBusy(true);
    try {
      const outcome = await props.onSubmit();
      setRefused(outcome instanceof Refusal ? outcome : undefined);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      setRefused(error);
    } finally {
      setBusy(false);
    }
  }

  function enterSubmits(event: KeyboardEvent) {
    if (event.key === "Enter" && event.target instanceof HTMLSelectElement) void submit(event);
  }

  return (
    <form ref={form} class="form" onSubmit={submit} onInput={() => setRefused()} onKeyDown={enterSubmits}>
      <RefusalContext.Provider value={refusal}>{props.children}</RefusalContext.Provider>
      <div class="form-foot">
        <RefusalNote refusal={refusal()} />
        <div class="buttons">
          <button type="submit" class="primary" aria-busy={busy()}>
            {props.submit}
          </button>
          {props.buttons}
        </div>
      </div>
    </form>
  );
}
