import { type JSX, Show } from "solid-js";
import { signIn } from "#web/live/session.ts";
import { useShift } from "#web/live/shift.ts";
import { TextField } from "#web/ui/Field.tsx";
import { Form } from "#web/ui/Form.tsx";
import { createFields } from "#web/ui/fields.ts";
import { IssuerForm } from "./IssuerForm.tsx";

/** Has a person sign in again where they stand, with their password or at the issuer, and then does something. */
export function FreshSignIn(props: {
  user: string;
  atIssuer: boolean;
  submit: string;
  quiet?: boolean;
  buttons?: JSX.Element;
  onSignedIn(token: string): unknown;
}) {
  const { me } = useShift();
  const own = () => props.user === me.user;
  const { values, bind } = createFields({ password: "" });
  const submit = async () => props.onSignedIn((await signIn(props.user, values.password, own())).token);
  return (
    <Show when={!props.atIssuer} fallback={<IssuerForm {...props} own={own()} />}>
      <Form submit={props.submit} onSubmit={submit} quiet={props.quiet} buttons={props.buttons}>
        <TextField
          label="Your password"
          type="password"
          autocomplete="current-password"
          required
          {...bind("password")}
        />
      </Form>
    </Show>
  );
}
