import { TextField } from "../forms/Field.tsx";
import { Form } from "../forms/Form.tsx";
import { createFields } from "../forms/fields.ts";
import { useShift } from "../live/shift.ts";
import { signIn } from "./session.ts";

/** What to send a signing command with: more fields for its body, and the signer's token if it is not this browser's. */
export interface Signed {
  fields: object;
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
  const { me } = useShift();
  const { values, bind } = createFields({ password: "" });
  async function sign() {
    const own = props.user === me.user;
    const { token } = await signIn(props.user, values.password, own);
    return props.onSigned({ fields: {}, token: own ? undefined : token });
  }
  return (
    <Form submit={props.submit} onSubmit={sign} quiet={isTyping()}>
      <TextField label="Your password" type="password" autocomplete="current-password" required {...bind("password")} />
    </Form>
  );
}
