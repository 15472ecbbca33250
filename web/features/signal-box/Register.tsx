import { createSignal, For, Show, untrack } from "solid-js";
import { dayName } from "#shared/base/time/days.ts";
import { order } from "#shared/railway/commands.ts";
import type { SitedBox } from "#shared/subjects/signal-box/box.ts";
import { struckReason } from "#shared/subjects/signal-box/register.ts";
import type { RegisterLine } from "#shared/subjects/signal-box/state.ts";
import { Button } from "#web/ui/Button.tsx";
import { TextField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

function Line(props: { box: SitedBox; line: RegisterLine; onDuty: boolean }) {
  const { situation, clock } = useWorkplace();
  const [striking, setStriking] = createSignal(false);
  const [reason, setReason] = createSignal("");
  const struck = () => struckReason(situation(props.box.diagram).state, props.line);
  const { train, words, time, by, id, remark } = untrack(() => props.line);
  return (
    <>
      <tr classList={{ struck: !!struck() }}>
        <td>
          <time>{clock(time)}</time>
        </td>
        <td>
          <b>{train?.number}</b>
        </td>
        <td>
          <span>{train?.event ?? words}</span>
          <Show when={struck()}>{(why) => <small> Struck through: {why()}</small>}</Show>
        </td>
        <td class="muted">{by}</td>
        <td>
          <Show when={props.onDuty && (train || remark) && !struck()}>
            <Button label={striking() ? "Keep" : "Strike…"} class="plain" onClick={() => setStriking(!striking())} />
          </Show>
        </td>
      </tr>
      <Show when={striking() && !struck()}>
        <tr>
          <td colSpan={5}>
            <CommandForm
              diagram={props.box.diagram}
              order={() => order("strike-register-line", { line: id, reason: reason() })}
              submit="Strike it through"
            >
              <TextField label="Why" name="reason" required value={reason()} onChange={setReason} />
            </CommandForm>
          </td>
        </tr>
      </Show>
    </>
  );
}

/** Manual 33.8. The latest line is at the top. */
export function Register(props: { box: SitedBox; onDuty: boolean }) {
  const { situation, shift } = useWorkplace();
  const lines = () =>
    Object.values(situation(props.box.diagram).state.registerLines)
      .filter(({ box }) => box === props.box.id)
      .sort((a, b) => b.entry - a.entry);
  return (
    <section class="card stack train-register" aria-label="Train register">
      <h2>Train register, {dayName(shift.today())}</h2>
      <For each={shift.unsent().filter(({ command, refused }) => command === "register-train" && !refused)}>
        {({ label }) => <p class="to-watch">Not sent yet, so tell Train Control by telephone: {label}</p>}
      </For>
      <table class="table">
        <thead>
          <tr>
            <th>Time</th>
            <th>Train</th>
            <th>Entry</th>
            <th>By</th>
            <th>
              <span class="visually-hidden">Correct</span>
            </th>
          </tr>
        </thead>
        <tbody>
          <For each={lines()}>{(line) => <Line {...props} line={line} />}</For>
        </tbody>
      </table>
      <Show when={lines().length === 0}>
        <p class="muted">Nothing is entered today.</p>
      </Show>
    </section>
  );
}
