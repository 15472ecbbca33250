import { createSignal, For, Show } from "solid-js";
import { type LogLine, SHIFT_LOG_CHANGED } from "#shared/desks/shift-log/answers.ts";
import { may } from "#shared/people/roles.ts";
import { clockTime, dayName } from "#shared/time/days.ts";
import type { Day } from "#shared/time/units.ts";
import { TextField } from "../forms/Field.tsx";
import { RefusalNote } from "../forms/RefusalNote.tsx";
import { fetched } from "../live/fetched.ts";
import { useNetwork, useShift } from "../live/shift.ts";
import { StepForm } from "./steps.tsx";

/** A day of the Shift Log, latest first. */
export function ShiftLog() {
  const { me, connection, today } = useShift();
  const network = useNetwork();
  const [earlier, setEarlier] = createSignal<Day>();
  const [text, setText] = createSignal("");
  const day = () => earlier() ?? today();
  const log = fetched<{ lines: LogLine[] }>(connection, () => `/shift-log?date=${day()}`, SHIFT_LOG_CHANGED);
  return (
    <section class="card stack" aria-label="Shift Log">
      <header class="card-head">
        <h2>Shift Log, {dayName(day())}</h2>
        <input
          type="date"
          aria-label="Day"
          value={day()}
          max={today()}
          onChange={({ currentTarget: { value } }) => setEarlier(value && value < today() ? value : undefined)}
        />
      </header>
      <Show when={may(me, "manage-desks") && !earlier()}>
        <StepForm quiet step="write-log" body={() => ({ text: text() })} submit="Write it" onDone={() => setText("")}>
          <TextField label="Entry" name="text" required value={text()} onChange={setText} />
        </StepForm>
      </Show>
      <Show when={!log.refusal()} fallback={<RefusalNote refusal={log.refusal()} />}>
        <ol class="rows log-lines">
          <For
            each={log.value()?.lines.toReversed()}
            fallback={<li class="muted">Nothing is entered for this day.</li>}
          >
            {({ at, by, words }) => (
              <li>
                <time>{clockTime(at, network().timeZone)}</time>
                <p>
                  {words} <small>{by}</small>
                </p>
              </li>
            )}
          </For>
        </ol>
      </Show>
    </section>
  );
}
