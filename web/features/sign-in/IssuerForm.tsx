import { Show } from "solid-js";
import { Form, type FormProps } from "#web/ui/Form.tsx";
import { createIssuerWindow } from "./issuer.ts";

export interface FreshSignInProps extends Pick<FormProps, "submit" | "quiet" | "buttons"> {
  user: string;
  onSignedIn(token: string): unknown;
}

/** One button that has `user` sign in afresh at the issuer. Unless it is their `own` browser, its session is left alone. */
export function IssuerForm(props: FreshSignInProps & { own: boolean }) {
  const { open, waiting, refusal } = createIssuerWindow((token) => props.onSignedIn(token));
  return (
    <Form {...props} onSubmit={() => open(props.user, props.own)} refusal={refusal()}>
      <p class="muted" role="status">
        <Show when={waiting()} fallback="Your railway's sign-in opens in a small window. This screen stays as it is.">
          Waiting for you to sign in, in the other window.
        </Show>
      </p>
    </Form>
  );
}
