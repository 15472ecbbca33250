import { browserSupportsWebAuthn } from "@simplewebauthn/browser";
import { createSignal, Match, Show, Switch } from "solid-js";
import { ROLE_NAMES } from "#shared/ledger/roles.ts";
import { FreshSignIn } from "#web/features/sign-in/FreshSignIn.tsx";
import { hasHostName, makePasskey, onLocalhost, useWaysToSign } from "#web/features/sign-in/passkeys.ts";
import { NewPassword, PasswordField, typedTwice } from "#web/features/sign-in/password-fields.tsx";
import { request } from "#web/live/api.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { Form } from "#web/ui/Form.tsx";
import { createFields, TextField } from "#web/ui/fields.tsx";
import { RefusalNote } from "#web/ui/RefusalNote.tsx";
import { PasskeyList } from "./PasskeyList.tsx";
import "./account.css";

function OwnPassword() {
  const blank = { current: "", password: "", again: "" };
  const { values, bind, set } = createFields({ ...blank });
  const [changed, setChanged] = createSignal(false);
  async function change() {
    setChanged(false);
    await request("PUT /session/password", { body: { current: values.current, password: typedTwice(values) } });
    set(blank);
    setChanged(true);
  }
  return (
    <section class="card stack" aria-label="Password">
      <h2>Password</h2>
      <Form submit="Change password" onSubmit={change} quiet>
        <PasswordField label="Present password" {...bind("current")} />
        <NewPassword label="New password" password={bind("password")} again={bind("again")} />
      </Form>
      <p class="muted" role="status">
        {changed()
          ? "Your password is changed, and you are signed out everywhere else."
          : "Changing it signs you out everywhere else."}
      </p>
    </section>
  );
}

/** Two steps, as a browser makes a passkey only at a click in the window that has the focus. */
function NewPasskey(props: { atIssuer: boolean; onAdded(): unknown }) {
  const { me } = useShift();
  const [step, setStep] = createSignal<"sign-in" | "make">();
  const { values, bind, set } = createFields({ label: "" });
  async function make() {
    await makePasskey(values.label);
    await props.onAdded();
    set({ label: "" });
    setStep();
  }
  const Cancel = () => <Button label="Cancel" class="plain" onClick={() => setStep()} />;
  return (
    <Switch
      fallback={
        <div class="buttons">
          <Button label="Add a passkey" onClick={() => setStep("sign-in")} />
        </div>
      }
    >
      <Match when={!hasHostName()}>
        <p>
          A passkey needs a host name, and this page is open at an address.{" "}
          <Show when={onLocalhost()} fallback="Ask an administrator for its name.">
            {(href) => <a href={href()}>Open it as localhost</a>}
          </Show>
        </p>
      </Match>
      <Match when={!browserSupportsWebAuthn()}>
        <p>This browser cannot use passkeys here.</p>
      </Match>
      <Match when={step() === "sign-in"}>
        <FreshSignIn
          user={me.user}
          atIssuer={props.atIssuer}
          submit="Continue"
          buttons={<Cancel />}
          onSignedIn={() => setStep("make")}
        />
      </Match>
      <Match when={step() === "make"}>
        <Form submit="Make passkey" onSubmit={make} buttons={<Cancel />}>
          <TextField
            label="Name for this passkey"
            hint="Such as “My phone”, or “Blue key”."
            required
            {...bind("label")}
          />
        </Form>
      </Match>
    </Switch>
  );
}

export default function OwnAccount() {
  const { me } = useShift();
  const ways = useWaysToSign(() => me.user);
  return (
    <div class="page">
      <header>
        <h1>{me.name}</h1>
        <p class="muted">
          {me.roles.map((role) => ROLE_NAMES[role]).join(", ")}. Signed in as {me.user}.
        </p>
      </header>
      <Show when={ways.value()} fallback={<RefusalNote refusal={ways.refusal()} />}>
        {(own) => (
          <div class="own-account">
            <section class="card stack" aria-label="Your passkeys">
              <h2>Passkeys</h2>
              <p class="muted">
                A passkey signs a handover with your fingerprint, face or PIN. The signature is kept on the record,
                where anyone can check it. Use a device that is yours alone, not the desk's computer.
              </p>
              <PasskeyList
                passkeys={own().passkeys}
                remove={(id) => request("DELETE /session/passkeys/{id}", { params: { id } })}
                onRemoved={ways.refresh}
              />
              <NewPasskey atIssuer={own().signsIn === "issuer"} onAdded={ways.refresh} />
            </section>
            <Show when={own().signsIn === "password"}>
              <OwnPassword />
            </Show>
          </div>
        )}
      </Show>
    </div>
  );
}
