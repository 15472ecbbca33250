import { createSignal, For, Show } from "solid-js";
import { dayName } from "#shared/base/time/days.ts";
import type { Day } from "#shared/base/units.ts";
import { SHIFT_LOG_CHANGED } from "#shared/wire/notices.ts";
import { useShift } from "#web/live/shift.ts";
import { Form } from "#web/ui/Form.tsx";
import { TextField } from "#web/ui/fields.tsx";
import { RefusalNote } from "#web/ui/RefusalNote.tsx";

/** A day of the Shift Log, latest first. */
export function ShiftLog() {
  const { createQuery, today, sendToLog, clock, can } = useShift();
  const [earlier, setEarlier] = createSignal<Day>();
  const [text, setText] = createSignal("");
  const day = () => earlier() ?? today();
  const log = createQuery("GET /shift-log", () => ({ query: { date: day() } }), SHIFT_LOG_CHANGED);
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
      <Show when={can("manage-desks") && !earlier()}>
        <Form
          quiet
          onSubmit={() => sendToLog("write-log", { text: text() })}
          submit="Write it"
          onDone={() => setText("")}
        >
          <TextField label="Entry" name="text" required value={text()} onChange={setText} />
        </Form>
      </Show>
      <Show when={!log.refusal()} fallback={<RefusalNote refusal={log.refusal()} />}>
        <ol class="rows log-lines">
          <For
            each={log.value()?.lines.toReversed()}
            fallback={<li class="muted">Nothing is entered for this day.</li>}
          >
            {({ at, by, words }) => (
              <li>
                <time>{clock(at)}</time>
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
