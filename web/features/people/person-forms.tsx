import { For, Show, untrack } from "solid-js";
import type { Answer } from "#client/request.ts";
import { ROLE_NAMES, ROLES, type Role } from "#shared/ledger/roles.ts";
import { PASSWORD_HINT } from "#web/features/sign-in/NewPassword.tsx";
import { request } from "#web/live/api.ts";
import { CheckField, Row, TextField } from "#web/ui/Field.tsx";
import { Form } from "#web/ui/Form.tsx";
import { type Bound, createFields } from "#web/ui/fields.ts";
import { PasskeyList } from "./PasskeyList.tsx";

export type Listed = Answer<"GET /accounts">["accounts"][number];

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
    <Form submit="Add person" onSubmit={() => request("POST /accounts", { body: values })} onDone={props.onDone}>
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
  const { user, name, roles, disabled = false, issuer } = untrack(() => props.account);
  const params = { user };
  const { values, bind } = createFields({ name, roles: [...roles], disabled });
  const secret = createFields({ password: "" });
  const save = () => request("PUT /accounts/{user}", { params, body: issuer ? { disabled: values.disabled } : values });
  const setPassword = () => request("PUT /accounts/{user}/password", { params, body: secret.values });
  const removePasskey = (id: string) => request("DELETE /accounts/{user}/passkeys/{id}", { params: { user, id } });
  return (
    <div class="change-person">
      <Form submit="Save" onSubmit={save} onDone={props.onDone}>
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
        <Form submit="Set password" quiet onSubmit={setPassword} onDone={props.onDone}>
          <PasswordField label="New password" {...secret.bind("password")} />
        </Form>
      </Show>
      <PasskeyList passkeys={props.account.passkeys} remove={removePasskey} onRemoved={props.onChanged} />
    </div>
  );
}
