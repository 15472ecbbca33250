import { onMount, Show } from "solid-js";
import { orThrow, Refusal } from "#shared/base/refusal.ts";
import { createAction } from "#web/ui/action.ts";
import { Button } from "#web/ui/Button.tsx";
import { given } from "#web/ui/fields.tsx";
import { RefusalNote } from "#web/ui/RefusalNote.tsx";
import { ScreenTitle } from "#web/ui/ScreenTitle.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { CallStrip } from "./CallStrip.tsx";

/** Whoever is overloaded has no time for a form, so this one sends itself, and stays only to show a refusal. */
export function OverloadCall(props: Pick<FormStart, "typed">) {
  const { closeForm, shift } = useWorkplace();
  const { run, refusal } = createAction(async () => {
    orThrow(await shift.sendToLog("call-overload", { note: given(props.typed) }));
    closeForm();
  });
  onMount(run);
  return (
    <Show when={refusal()} fallback={<p>Telling the Network Control Manager…</p>}>
      <RefusalNote refusal={refusal()} />
    </Show>
  );
}

/** Makes the call without opening a form, so any form being filled in is left alone. */
export function OverloadButton() {
  const { held, shift } = useWorkplace();
  const { run, refusal, dismiss } = createAction(async () => {
    const answer = await shift.sendToLog("call-overload", {});
    return answer instanceof Refusal && answer.code !== "already-called" && answer;
  });
  return (
    <Show when={held().length > 0}>
      <ScreenTitle>
        <Button
          label="I am overloaded"
          class="overloaded"
          title="Tell the Network Control Manager (Alt+L)"
          onClick={run}
        />
      </ScreenTitle>
      <Show when={refusal()}>
        {(failed) => (
          <CallStrip tone="danger" words={failed().message} more={failed().extras.remedy}>
            <Button label="Close" onClick={dismiss} />
          </CallStrip>
        )}
      </Show>
    </Show>
  );
}
