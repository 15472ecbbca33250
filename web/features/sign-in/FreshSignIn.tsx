import { Show } from "solid-js";
import { signIn } from "#web/live/session.ts";
import { useShift } from "#web/live/shift.ts";
import { Form } from "#web/ui/Form.tsx";
import { createFields } from "#web/ui/fields.tsx";
import { type FreshSignInProps, IssuerForm } from "./IssuerForm.tsx";
import { PasswordField } from "./password-fields.tsx";

/** Has a person sign in again where they stand, with their password or at the issuer, and then does something. */
export function FreshSignIn(props: FreshSignInProps & { atIssuer: boolean }) {
  const { me } = useShift();
  const own = () => props.user === me.user;
  const { values, bind } = createFields({ password: "" });
  const submit = async () => props.onSignedIn((await signIn(props.user, values.password, own())).token);
  return (
    <Show when={!props.atIssuer} fallback={<IssuerForm {...props} own={own()} />}>
      <Form {...props} onSubmit={submit}>
        <PasswordField label="Your password" {...bind("password")} />
      </Form>
    </Show>
  );
}
