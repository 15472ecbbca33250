import { For, Show } from "solid-js";
import type { Passkey } from "#shared/ledger/signatures/passkey.ts";
import { createAction } from "#web/ui/action.ts";
import { Button } from "#web/ui/Button.tsx";
import { RefusalNote } from "#web/ui/RefusalNote.tsx";
import { useDateText } from "./date-text.ts";

export function PasskeyList(props: {
  passkeys: Passkey[];
  remove(id: string): Promise<unknown>;
  onRemoved(): unknown;
}) {
  const dateText = useDateText();
  const { run: remove, refusal } = createAction(({ id }: Passkey) => props.remove(id).finally(props.onRemoved), {
    overlapping: true,
  });
  return (
    <Show when={props.passkeys.length > 0}>
      <ul class="rows passkeys" aria-label="Passkeys">
        <For each={props.passkeys}>
          {(passkey) => (
            <li>
              <span class="two-lines">
                <b>{passkey.label}</b>
                <small>
                  Added {dateText(passkey.addedAt)}, for {passkey.site}
                </small>
              </span>
              <Button label="Remove" aria-label={`Remove ${passkey.label}`} onClick={() => remove(passkey)} />
            </li>
          )}
        </For>
      </ul>
      <RefusalNote refusal={refusal()} />
    </Show>
  );
}
