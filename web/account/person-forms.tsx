import { For, Show } from "solid-js";
import type { Account } from "#shared/people/accounts-book.ts";
import type { Passkey } from "#shared/people/passkey.ts";
import { ROLE_NAMES, ROLES, type Role } from "#shared/people/roles.ts";
import { call } from "../api/api.ts";
import { CheckField, Row, TextField } from "../forms/Field.tsx";
import { Form } from "../forms/Form.tsx";
import { type Bound, createFields } from "../forms/fields.ts";
import { PASSWORD_HINT } from "../sign-in/NewPassword.tsx";
import { PasskeyList } from "./PasskeyList.tsx";

export type Listed = Account & { passkeys: Passkey[] };

export const pathOf = ({ user }: Account) => `/accounts/${encodeURIComponent(user)}`;

export function SomeOf<Value extends string>(
  props: Bound<Value[]> & { legend: string; choices: readonly Value[]; label(value: Value): string },
) {
  const choose = (value: Value, on: boolean) =>
    props.onChange(props.choices.filter((each) => (each === value ? on : props.value.includes(each))));
  return (
    <fieldset>
      <legend>{props.legend}</legend>
      <For each={props.choices}>
        {(value) => (
          <CheckField
            label={props.label(value)}
            value={props.value.includes(value)}
            onChange={(on) => choose(value, on)}
          />
        )}
      </For>
    </fieldset>
  );
}

const Roles = (props: Bound<Role[]>) => (
  <SomeOf legend="Roles" choices={ROLES} label={(role) => ROLE_NAMES[role]} {...props} />
);

const PasswordField = (props: Bound<string> & { label: string }) => (
  <TextField
    type="password"
    autocomplete="new-password"
    required
    hint={`${PASSWORD_HINT} They can change it under Account.`}
    {...props}
  />
);

export function NewPerson(props: { onDone(): unknown }) {
  const { values, bind } = createFields({ name: "", user: "", password: "", roles: [] as Role[] });
  return (
    <Form submit="Add person" onSubmit={() => call("/accounts", { body: values }).then(props.onDone)}>
      <Row>
        <TextField label="Full name" required {...bind("name")} />
        <TextField label="User name" required {...bind("user")} />
      </Row>
      <PasswordField label="Password" {...bind("password")} />
      <Roles {...bind("roles")} />
    </Form>
  );
}

export function ChangePerson(props: { account: Listed; onChanged(): unknown; onDone(): unknown }) {
  const { name, roles, disabled = false, issuer } = props.account;
  const path = pathOf(props.account);
  const { values, bind } = createFields({ name, roles: [...roles], disabled });
  const secret = createFields({ password: "" });
  const put = (to: string, body: object) => call(to, { method: "PUT", body }).then(props.onDone);
  return (
    <div class="change-person">
      <Form submit="Save" onSubmit={() => put(path, issuer ? { disabled: values.disabled } : values)}>
        <Show
          when={!issuer}
          fallback={<p class="muted">Their name and roles come from your railway's sign-in service.</p>}
        >
          <TextField label="Full name" required {...bind("name")} />
          <Roles {...bind("roles")} />
        </Show>
        <fieldset>
          <legend>Access</legend>
          <CheckField label="Disabled: signed out at once, and cannot sign in" {...bind("disabled")} />
        </fieldset>
      </Form>
      <Show when={!issuer}>
        <Form submit="Set password" quiet onSubmit={() => put(`${path}/password`, secret.values)}>
          <PasswordField label="New password" {...secret.bind("password")} />
        </Form>
      </Show>
      <PasskeyList passkeys={props.account.passkeys} path={`${path}/passkeys`} onRemoved={props.onChanged} />
    </div>
  );
}
