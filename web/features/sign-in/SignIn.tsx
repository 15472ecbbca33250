import { createResource, createSignal, onCleanup, Show } from "solid-js";
import { forbidden, Refusal } from "#shared/base/refusal.ts";
import { ISSUER_FAULTS, isIssuerFault } from "#shared/ledger/accounts/issuer.ts";
import { tryRequest } from "#web/live/api.ts";
import { signIn, signsInAtIssuer } from "#web/live/session.ts";
import { Form } from "#web/ui/Form.tsx";
import { createFields, TextField } from "#web/ui/fields.tsx";
import icon from "#web/ui/icon.svg";
import { IssuerForm } from "./IssuerForm.tsx";
import { goToIssuer, hasIssuer } from "./issuer.ts";
import { PasswordField } from "./password-fields.tsx";
import { SetUp } from "./SetUp.tsx";
import "./sign-in.css";

function PasswordForm(props: { user?: string; quiet?: boolean; onSignedIn(): unknown }) {
  const fields = createFields({ username: props.user ?? "", password: "" });
  const submit = () => signIn(fields.values.username, fields.values.password).then(props.onSignedIn);
  return (
    <Form submit="Sign in" onSubmit={submit} quiet={props.quiet}>
      <TextField
        label="User name"
        autocomplete="username"
        required
        readonly={!!props.user}
        {...fields.bind("username")}
      />
      <PasswordField label="Password" {...fields.bind("password")} />
    </Form>
  );
}

/** Only `user` can sign in: their work is waiting on the screen behind. */
export const SignInForm = (props: { user: string; onSignedIn(): unknown }) => (
  <Show when={signsInAtIssuer()} fallback={<PasswordForm {...props} />}>
    <IssuerForm user={props.user} own submit="Sign in" onSignedIn={() => props.onSignedIn()} />
  </Show>
);

function Ways(props: { fault: string; onSignedIn(): unknown }) {
  const [issuer] = createResource(hasIssuer);
  const [isDemo] = createResource(async () => {
    const health = await tryRequest("GET /health", {});
    return !(health instanceof Refusal) && health.demo;
  });
  const refusal = () => (isIssuerFault(props.fault) ? forbidden(props.fault, ISSUER_FAULTS[props.fault]) : undefined);
  return (
    <>
      <p class="muted">The Train Control diagram, live on every desk.</p>
      <Show when={!issuer.loading}>
        <Show when={issuer()} fallback={<PasswordForm onSignedIn={props.onSignedIn} />}>
          <Form submit="Sign in with your railway account" onSubmit={goToIssuer} refusal={refusal()} />
          <details>
            <summary class="muted">Use a Plotline password</summary>
            <PasswordForm quiet onSignedIn={props.onSignedIn} />
          </details>
        </Show>
      </Show>
      <Show when={isDemo()}>
        <small>
          This is a demo. Sign in as a controller, <b>tc1</b> to <b>tc6</b>, or as the Network Control Manager,{" "}
          <b>ncm1</b>. The password is <b>plotline-demo</b>.
        </small>
      </Show>
    </>
  );
}

export function SignIn(props: { onSignedIn(): unknown }) {
  const [fragment, setFragment] = createSignal(location.hash);
  const follow = () => setFragment(location.hash);
  addEventListener("hashchange", follow);
  onCleanup(() => removeEventListener("hashchange", follow));
  const param = (name: string) => new URLSearchParams(fragment().slice(1)).get(name) ?? "";
  return (
    <main class="sign-in">
      <div class="card stack">
        <h1>
          <img src={icon} alt="" width="32" height="32" /> Plotline
        </h1>
        <Show when={param("set-up")} fallback={<Ways fault={param("refused")} onSignedIn={props.onSignedIn} />}>
          {(code) => <SetUp code={code()} onSignedIn={props.onSignedIn} />}
        </Show>
      </div>
      <small>Plotline is not a certified signalling system.</small>
    </main>
  );
}
