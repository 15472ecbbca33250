import { createSignal, Show, untrack } from "solid-js";
import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import type { Account } from "#shared/ledger/accounts/reducer.ts";
import { PROGRAM_COMMANDS } from "#shared/railway/commands.ts";
import { request } from "#web/live/api.ts";
import { Form } from "#web/ui/Form.tsx";
import { CheckList, createFields, givenNumber, Row, TextField } from "#web/ui/fields.tsx";

const NAMES = PROGRAM_COMMANDS.map(({ name }) => name);

export const summaryOf = (command: string): string =>
  PROGRAM_COMMANDS.find(({ name }) => name === command)?.summary.split(". ")[0] ?? command;

/** A token for a new program, or one in place of `program`'s. */
export function TokenForm(props: { program?: Account; onMade(): unknown }) {
  const { user = "", name = "", program } = untrack(() => props.program) ?? {};
  const commands = [...(program?.commands ?? [])];
  const { values, bind } = createFields({ user, name, commands, days: String(SIGN_IN_LIMITS.tokenDays.usual) });
  const [token, setToken] = createSignal<string>();
  async function make() {
    setToken((await request("POST /tokens", { body: { ...values, days: givenNumber(values.days) } })).token);
    props.onMade();
  }
  return (
    <Show
      when={token()}
      fallback={
        <Form submit={program ? "Replace its token" : "Make token"} onSubmit={make}>
          <Row>
            <TextField label="Name on the record" required {...bind("name")} />
            <TextField label="User name" required readonly={!!program} {...bind("user")} />
            <TextField label="Lasts, in days" inputmode="numeric" required {...bind("days")} />
          </Row>
          <CheckList legend="It may read every sheet, and" choices={NAMES} label={summaryOf} {...bind("commands")} />
        </Form>
      }
    >
      <div class="stack">
        <p role="status">Copy this token now. It is not shown again.</p>
        <input aria-label="Token" readonly value={token()} ref={(input) => queueMicrotask(() => input.select())} />
      </div>
    </Show>
  );
}
