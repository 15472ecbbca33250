import { createResource, Show } from "solid-js";
import { ask } from "../api/api.ts";
import { TextField } from "../forms/Field.tsx";
import { Form } from "../forms/Form.tsx";
import { createFields } from "../forms/fields.ts";
import icon from "../icon.svg";
import { signIn } from "./session.ts";
import "./sign-in.css";

/** With `user`, only that person can sign in: their work is waiting on the screen behind. */
export function SignInForm(props: { user?: string; onSignedIn(): unknown }) {
  const fields = createFields({ username: props.user ?? "", password: "" });
  const submit = () => signIn(fields.values.username, fields.values.password).then(props.onSignedIn);
  return (
    <Form submit="Sign in" onSubmit={submit}>
      <TextField
        label="User name"
        autocomplete="username"
        required
        readonly={!!props.user}
        {...fields.bind("username")}
      />
      <TextField
        label="Password"
        type="password"
        autocomplete="current-password"
        required
        {...fields.bind("password")}
      />
    </Form>
  );
}

export function SignIn(props: { onSignedIn(): unknown }) {
  const [isDemo] = createResource(async () => {
    const health = await ask<{ demo: boolean }>("/health");
    return "demo" in health && health.demo;
  });
  return (
    <main class="sign-in">
      <div class="card stack">
        <h1>
          <img src={icon} alt="" width="32" height="32" /> Plotline
        </h1>
        <p class="muted">The Train Control diagram, live on every desk.</p>
        <SignInForm onSignedIn={props.onSignedIn} />
        <Show when={isDemo()}>
          <small>
            This is a demo. Sign in as a controller, <b>tc1</b> to <b>tc6</b>, or as the Network Control Manager,{" "}
            <b>ncm1</b>. The password is <b>plotline-demo</b>.
          </small>
        </Show>
      </div>
      <small>Plotline is not a certified signalling system.</small>
    </main>
  );
}
