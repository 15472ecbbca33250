import { request } from "#web/live/api.ts";
import { Form } from "#web/ui/Form.tsx";
import { createFields, TextField } from "#web/ui/fields.tsx";
import { NewPassword, typedTwice } from "./password-fields.tsx";

/** The one-use link of an installation with no accounts. */
export function SetUp(props: { code: string; onSignedIn(): unknown }) {
  const fields = createFields({ name: "", user: "", password: "", again: "" });
  async function submit() {
    const { name, user } = fields.values;
    await request("POST /set-up", { token: props.code, body: { name, user, password: typedTwice(fields.values) } });
    history.replaceState(null, "", "/");
    props.onSignedIn();
  }
  return (
    <>
      <p class="muted">Nobody has an account yet. Make the first administrator, who adds everyone else.</p>
      <Form submit="Create administrator" onSubmit={submit}>
        <TextField label="Full name" autocomplete="name" required {...fields.bind("name")} />
        <TextField label="User name" autocomplete="username" required {...fields.bind("user")} />
        <NewPassword label="Password" password={fields.bind("password")} again={fields.bind("again")} />
      </Form>
    </>
  );
}
