import { createSignal, Show } from "solid-js";
import type { Assertion } from "#shared/ledger/signatures/passkey.ts";
import { request } from "#web/live/api.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { Form } from "#web/ui/Form.tsx";
import { FreshSignIn } from "./FreshSignIn.tsx";
import { assertWith, useWaysToSign, worksHere } from "./passkeys.ts";

/** What to send a signing command with: more fields for its body, and the signer's token if it is not this browser's. */
export interface Signed {
  fields: { passkey?: Assertion };
  token?: string;
}

/** A train time half typed on the command line must not end up in the password field. */
const isTyping = () => document.activeElement instanceof HTMLInputElement && document.activeElement.value !== "";

/** Has a person show who they are, to sign `digest`. They need not be the one signed in at this browser. */
export function SignatureForm(props: {
  user: string;
  digest: string;
  submit: string;
  onSigned(signed: Signed): Promise<unknown>;
}) {
  const { me, now } = useShift();
  const own = () => props.user === me.user;
  const ways = useWaysToSign(() => props.user);
  const passkeys = () => ways.value()?.passkeys.filter(worksHere) ?? [];
  const atIssuer = () => ways.value()?.signsIn === "issuer";
  const [without, setWithout] = createSignal(false);

  async function signWithPasskey() {
    const signing = { user: props.user, digest: props.digest };
    const passkey = await assertWith(passkeys(), signing, { at: now(), guest: !own() || undefined });
    const guest = own() ? undefined : await request("POST /session/guest", { body: { ...signing, passkey } });
    return props.onSigned({ fields: { passkey }, token: guest?.token });
  }

  const OtherWay = () => (
    <Show when={passkeys().length > 0}>
      <Button
        label={without() ? "Use my passkey" : atIssuer() ? "Sign in instead" : "Use my password"}
        class="plain"
        onClick={() => setWithout(!without())}
      />
    </Show>
  );

  return (
    <Show when={ways.value() ?? ways.refusal()}>
      <Show
        when={passkeys().length > 0 && !without()}
        fallback={
          <FreshSignIn
            user={props.user}
            atIssuer={atIssuer()}
            submit={props.submit}
            quiet={isTyping()}
            buttons={<OtherWay />}
            onSignedIn={(token) => props.onSigned({ fields: {}, token: own() ? undefined : token })}
          />
        }
      >
        <Form submit={props.submit} onSubmit={signWithPasskey} quiet={isTyping()} buttons={<OtherWay />}>
          <p class="muted">You will be asked for your passkey.</p>
        </Form>
      </Show>
    </Show>
  );
}
