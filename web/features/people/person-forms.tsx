import { Show, untrack } from "solid-js";
import type { Answer } from "#client/request.ts";
import { ROLE_NAMES, ROLES, type Role } from "#shared/ledger/roles.ts";
import { PASSWORD_HINT, PasswordField } from "#web/features/sign-in/password-fields.tsx";
import { request } from "#web/live/api.ts";
import { Form } from "#web/ui/Form.tsx";
import { type Bound, CheckField, CheckList, createFields, Row, TextField } from "#web/ui/fields.tsx";
import { PasskeyList } from "./PasskeyList.tsx";

export type ListedAccount = Answer<"GET /accounts">["accounts"][number];

const HINT = `${PASSWORD_HINT} They can change it under Account.`;

const Roles = (props: Bound<Role[]>) => (
  <CheckList legend="Roles" choices={ROLES} label={(role) => ROLE_NAMES[role]} {...props} />
);

export function NewPerson(props: { onDone(): unknown }) {
  const { values, bind } = createFields({ name: "", user: "", password: "", roles: [] as Role[] });
  return (
    <Form submit="Add person" onSubmit={() => request("POST /accounts", { body: values })} onDone={props.onDone}>
      <Row>
        <TextField label="Full name" required {...bind("name")} />
        <TextField label="User name" required {...bind("user")} />
      </Row>
      <PasswordField label="Password" isNew hint={HINT} {...bind("password")} />
      <Roles {...bind("roles")} />
    </Form>
  );
}

export function ChangePerson(props: { account: ListedAccount; onChanged(): unknown; onDone(): unknown }) {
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
          <PasswordField label="New password" isNew hint={HINT} {...secret.bind("password")} />
        </Form>
      </Show>
      <PasskeyList passkeys={props.account.passkeys} remove={removePasskey} onRemoved={props.onChanged} />
    </div>
  );
}
