import { createSignal, For, Show } from "solid-js";
import type { Passkey } from "#shared/people/passkey.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { ask } from "../api/api.ts";
import { RefusalNote } from "../forms/RefusalNote.tsx";
import { useDateText } from "./dates.ts";

/** `path` is the API's, under which each passkey has its id. */
export function PasskeyList(props: { passkeys: Passkey[]; path: string; onRemoved(): unknown }) {
  const dateText = useDateText();
  const [refusal, setRefusal] = createSignal<Refusal>();
  async function remove({ id }: Passkey) {
    const answer = await ask(`${props.path}/${id}`, { method: "DELETE" });
    setRefusal(answer instanceof Refusal ? answer : undefined);
    props.onRemoved();
  }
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
              <button type="button" aria-label={`Remove ${passkey.label}`} onClick={() => remove(passkey)}>
                Remove
              </button>
            </li>
          )}
        </For>
      </ul>
      <RefusalNote refusal={refusal()} />
    </Show>
  );
}
