import { type JSX, Show } from "solid-js";
import { Form } from "#web/ui/Form.tsx";
import { createIssuerWindow } from "./issuer.ts";

/** One button that has `user` sign in afresh at the issuer. Unless it is their `own` browser, it stays whose it was. */
export function IssuerForm(props: {
  user: string;
  own: boolean;
  submit: string;
  quiet?: boolean;
  buttons?: JSX.Element;
  onSignedIn(token: string): unknown;
}) {
  const { open, waiting, refusal } = createIssuerWindow((token) => props.onSignedIn(token));
  return (
    <Form
      submit={props.submit}
      onSubmit={() => open(props.user, props.own)}
      refusal={refusal()}
      quiet={props.quiet}
      buttons={props.buttons}
    >
      <p class="muted" role="status">
        <Show when={waiting()} fallback="Your railway's sign-in opens in a small window. This screen stays as it is.">
          Waiting for you to sign in, in the other window.
        </Show>
      </p>
    </Form>
  );
}
