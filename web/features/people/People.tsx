import { createSignal, For, Match, Show, Switch } from "solid-js";
import { ROLE_NAMES } from "#shared/ledger/roles.ts";
import { PEOPLE_CHANGED } from "#shared/wire/notices.ts";
import { request } from "#web/live/api.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { Dialog } from "#web/ui/Dialog.tsx";
import { Form } from "#web/ui/Form.tsx";
import { RefusalNote } from "#web/ui/RefusalNote.tsx";
import { TableHead } from "#web/ui/TableHead.tsx";
import { useDateText } from "./date-text.ts";
import { ChangePerson, type ListedAccount, NewPerson } from "./person-forms.tsx";
import { summaryOf, TokenForm } from "./TokenForm.tsx";
import "./account.css";

type Task = { to: "add" | "change" | "token" | "revoke"; user?: string };

interface TableProps {
  accounts: ListedAccount[];
  open(task: Task): void;
}

const signsWith = ({ issuer, passkeys: { length } }: ListedAccount) =>
  `${issuer ? "Railway account" : "Password"}${length > 0 ? `, ${length} passkey${length > 1 ? "s" : ""}` : ""}`;

const PeopleTable = (props: TableProps) => (
  <table class="table">
    <TableHead names={["Name", "User name", "Roles", "Signs with"]} buttons />
    <tbody>
      <For each={props.accounts}>
        {(account) => (
          <tr classList={{ muted: account.disabled }}>
            <th scope="row">{account.name}</th>
            <td>{account.user}</td>
            <td>{account.roles.map((role) => ROLE_NAMES[role]).join(", ") || "None"}</td>
            <td>{account.disabled ? "Disabled" : signsWith(account)}</td>
            <td>
              <Button
                label="Change"
                aria-label={`Change ${account.name}`}
                onClick={() => props.open({ to: "change", user: account.user })}
              />
            </td>
          </tr>
        )}
      </For>
    </tbody>
  </table>
);

function ProgramTable(props: TableProps) {
  const { minute } = useShift();
  const dateText = useDateText();
  const lasts = (until = 0) => `${until > minute() ? "Until" : "Ended"} ${dateText(until)}`;
  return (
    <table class="table">
      <TableHead names={["Name", "User name", "May", "Token"]} buttons />
      <tbody>
        <For each={props.accounts}>
          {({ user, name, program, disabled }) => (
            <tr classList={{ muted: disabled }}>
              <th scope="row">{name}</th>
              <td>{user}</td>
              <td>{["Read", ...(program?.commands.map(summaryOf) ?? [])].join(". ")}</td>
              <td>{disabled ? "Revoked" : lasts(program?.expiresAt)}</td>
              <td>
                <Show when={!disabled}>
                  <Button
                    label="Revoke"
                    aria-label={`Revoke ${name}`}
                    onClick={() => props.open({ to: "revoke", user })}
                  />{" "}
                </Show>
                <Button
                  label="New token"
                  aria-label={`New token for ${name}`}
                  onClick={() => props.open({ to: "token", user })}
                />
              </td>
            </tr>
          )}
        </For>
      </tbody>
    </table>
  );
}

/** Who may sign in, with which roles, and the programs that hold tokens. */
export default function People() {
  const list = useShift().createQuery("GET /accounts", () => ({}), PEOPLE_CHANGED);
  const [search, setSearch] = createSignal("");
  const [task, setTask] = createSignal<Task>();
  const all = () =>
    (list.value()?.accounts ?? []).toSorted((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  const matchesSearch = ({ name, user }: ListedAccount) =>
    `${name} ${user}`.toLowerCase().includes(search().trim().toLowerCase());
  const people = () => all().filter((account) => !account.program && matchesSearch(account));
  const programs = () => all().filter(({ program }) => program);
  const chosen = () => all().find(({ user }) => user === task()?.user);
  const done = () => list.refresh().then(() => setTask());
  const revoke = ({ user }: ListedAccount) =>
    request("PUT /accounts/{user}", { params: { user }, body: { disabled: true } }).then(done);

  return (
    <div class="page people">
      <RefusalNote refusal={list.refusal()} />
      <section class="card stack" aria-label="People">
        <header>
          <h1>People</h1>
          <input
            type="search"
            aria-label="Find a person"
            placeholder="Find a person"
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
          <Button label="Add a person" class="primary" onClick={() => setTask({ to: "add" })} />
        </header>
        <Show
          when={people().length > 0}
          fallback={<p class="muted">{list.value() ? "Nobody has that name." : "Loading…"}</p>}
        >
          <PeopleTable accounts={people()} open={setTask} />
        </Show>
      </section>
      <section class="card stack" aria-label="Programs">
        <header>
          <h2>Programs</h2>
          <Button label="Add a program" onClick={() => setTask({ to: "token" })} />
        </header>
        <Show
          when={programs().length > 0}
          fallback={
            <p class="muted">
              None yet. A program, such as a feed of train times, gets a token that allows only what you choose.
            </p>
          }
        >
          <ProgramTable accounts={programs()} open={setTask} />
        </Show>
      </section>
      <Show when={task()} keyed>
        {({ to }) => (
          <Dialog title={chosen()?.name ?? (to === "add" ? "Add a person" : "Add a program")} onClose={() => setTask()}>
            <Switch fallback={<NewPerson onDone={done} />}>
              <Match when={to === "token"}>
                <TokenForm program={chosen()} onMade={list.refresh} />
              </Match>
              <Match when={to === "change" && chosen()}>
                {(account) => <ChangePerson account={account()} onChanged={list.refresh} onDone={done} />}
              </Match>
              <Match when={to === "revoke" && chosen()}>
                {(account) => (
                  <Form submit="Revoke its token" onSubmit={() => revoke(account())}>
                    <p>The program stops working at once. What it has sent stays on the record.</p>
                  </Form>
                )}
              </Match>
            </Switch>
          </Dialog>
        )}
      </Show>
    </div>
  );
}
