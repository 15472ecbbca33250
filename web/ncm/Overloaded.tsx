import { createSignal, onCleanup, onMount, Show } from "solid-js";
import { Refusal } from "#shared/record/refusal.ts";
import type { FormStart } from "../desk/feature.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { given } from "../forms/fields.ts";
import { RefusalNote } from "../forms/RefusalNote.tsx";
import { ScreenTitle } from "../frame/ScreenTitle.tsx";
import { sendStep } from "./matters.ts";
import { Strip } from "./Strip.tsx";

/** Whoever is overloaded has no time for a form, so it sends itself, and stays only if it has to say why not. */
export function OverloadCall(props: Pick<FormStart, "typed">) {
  const { closeForm } = useWorkplace();
  const [refusal, setRefusal] = createSignal<Refusal>();
  let open = true;
  onCleanup(() => {
    open = false;
  });
  onMount(async () => {
    const answer = await sendStep("call-overload", { note: given(props.typed) });
    if (answer instanceof Refusal) setRefusal(answer);
    else if (open) closeForm();
  });
  return (
    <Show when={refusal()} fallback={<p>Telling the Network Control Manager…</p>}>
      <RefusalNote refusal={refusal()} />
    </Show>
  );
}

/** It leaves alone any form that is being filled in. */
export function OverloadButton() {
  const { held } = useWorkplace();
  const [refusal, setRefusal] = createSignal<Refusal>();
  async function call() {
    const answer = await sendStep("call-overload", {});
    setRefusal(answer instanceof Refusal && answer.code !== "already-called" ? answer : undefined);
  }
  return (
    <Show when={held().length > 0}>
      <ScreenTitle>
        <button type="button" class="overloaded" title="Tell the Network Control Manager (Alt+L)" onClick={call}>
          I am overloaded
        </button>
      </ScreenTitle>
      <Show when={refusal()}>
        {(failed) => (
          <Strip tone="danger" words={failed().message} more={failed().extras.remedy}>
            <button type="button" onClick={() => setRefusal()}>
              Close
            </button>
          </Strip>
        )}
      </Show>
    </Show>
  );
}
