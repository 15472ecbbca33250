import { For, onMount, Show, untrack } from "solid-js";
import { deskOfUser, holdingsOf } from "#shared/model/holdings.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { Dialog } from "#web/ui/Dialog.tsx";

/** Signs out at once, unless that would lose something or leave a desk held by nobody present. */
export function SignOut(props: { onSignOut(): void; onStay(): void }) {
  const { me, overview, unsent, unsavedPencil, status } = useShift();
  const labels = () => unsent().map(({ label }) => label);
  const warnings = () =>
    [
      deskOfUser(holdingsOf(overview()), me.user) &&
        "You are in control. Signing out does not hand over: the areas stay yours.",
      unsent().length > 0 && `Not sent, and lost if you sign out: ${labels().join("; ")}.`,
      unsavedPencil() > 0 && "Some pencil is not saved, and is lost if you sign out.",
      status() === "offline" &&
        "The server cannot be told. Close this browser's windows, and sign out again when it is back.",
    ].filter(Boolean);
  // Once asked, the question stays, even if its reasons go.
  const mustAsk = untrack(() => warnings().length > 0);
  onMount(() => mustAsk || props.onSignOut());
  return (
    <Show when={mustAsk}>
      <Dialog title="Sign out?" onClose={props.onStay}>
        <For each={warnings()} fallback={<p>Nothing would be lost now.</p>}>
          {(warning) => <p>{warning}</p>}
        </For>
        <div class="buttons">
          <Button label="Stay signed in" class="primary" autofocus onClick={() => props.onStay()} />
          <Button label="Sign out anyway" onClick={() => props.onSignOut()} />
        </div>
      </Dialog>
    </Show>
  );
}
