import { createMemo, createSignal, For, Show } from "solid-js";
import { orThrow } from "#shared/base/refusal.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import type { TrainEvent } from "#shared/model/train.ts";
import { journeyWords } from "#shared/model/train-words.ts";
import { order } from "#shared/railway/commands.ts";
import type { SitedBox } from "#shared/subjects/signal-box/box.ts";
import { trainsDue } from "#shared/subjects/signal-box/to-know.ts";
import { createAction } from "#web/ui/action.ts";
import { Form } from "#web/ui/Form.tsx";
import { ChoiceField, choicesOf, createFields, given, Row, TextField } from "#web/ui/fields.tsx";
import { RefusalNote } from "#web/ui/RefusalNote.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import { TimeField, TrainField, typedInstant } from "#web/workplace/railway-fields.tsx";
import { useWorkplace, type Workplace } from "#web/workplace/workplace.ts";

const EVENT_NAMES: Record<TrainEvent, string> = { arrived: "Arrived", departed: "Departed", passed: "Passed" };
const MOST_DUE_SHOWN = 6;

/** The time is fixed here, as a fact may wait offline before it is sent. */
function register(
  workplace: Workplace,
  box: SitedBox,
  train: { id?: string; number: string },
  event: TrainEvent,
  at?: string,
) {
  const body = { box: box.id, train: train.id ?? train.number, event, time: at ?? toInstantText(workplace.now()) };
  return workplace.report(box.diagram, order("register-train", body), `${train.number} ${event} ${box.name}`);
}

export function TimeForm(props: { box: SitedBox }) {
  const workplace = useWorkplace();
  const { values, bind, set } = createFields({ train: "", event: "arrived" as TrainEvent, time: "" });
  let card: HTMLElement | undefined;
  async function enter() {
    const time = given(values.time) && typedInstant(workplace, values.time, "past");
    orThrow(await register(workplace, props.box, { number: values.train }, values.event, time));
    card?.querySelector("input")?.focus();
    set({ train: "", time: "" });
  }
  return (
    <section ref={card} class="card" aria-label="Enter a time">
      <Form submit="Enter it" onSubmit={enter}>
        <Row>
          <TrainField label="Train" diagram={props.box.diagram} {...bind("train")} />
          <ChoiceField label="Event" choices={choicesOf(EVENT_NAMES)} {...bind("event")} />
          <TimeField label="Time" on="past" placeholder="Now" {...bind("time")} />
        </Row>
      </Form>
    </section>
  );
}

/** The next trains, each a press away from the register. */
export function DueTrains(props: { box: SitedBox }) {
  const workplace = useWorkplace();
  const { situation, minute, network, clock } = workplace;
  const due = createMemo(() =>
    trainsDue({ ...situation(props.box.diagram), now: minute() }, props.box, HOUR_MS).slice(0, MOST_DUE_SHOWN),
  );
  const { run: enter, refusal } = createAction(
    (id: string, number: string, event: TrainEvent) => register(workplace, props.box, { id, number }, event),
    { overlapping: true },
  );
  return (
    <section class="card stack" aria-label="Due">
      <h2>Due</h2>
      <ul class="rows due-trains">
        <For each={due()} fallback={<li class="muted">No train is due within the hour.</li>}>
          {({ run, due, standing }) => (
            <li>
              <time>{clock(due)}</time>
              <b>{run.train}</b>
              <span class="clipped muted">{journeyWords(network(), run)}</span>
              <For each={["arrived", "departed", "passed"] as const}>
                {(event) => (
                  <button
                    type="button"
                    disabled={standing && event !== "departed"}
                    aria-label={`${run.train} ${event}`}
                    // The rows move up as trains leave, so a double click would enter the next train too.
                    onClick={({ detail: clicks }) => clicks <= 1 && enter(run.id, run.train, event)}
                  >
                    {EVENT_NAMES[event]}
                  </button>
                )}
              </For>
            </li>
          )}
        </For>
      </ul>
      <Show when={refusal()}>
        <RefusalNote refusal={refusal()} />
      </Show>
    </section>
  );
}

export function RemarkForm(props: { box: SitedBox }) {
  const [text, setText] = createSignal("");
  const body = () => ({ box: props.box.id, text: text() });
  return (
    <section class="card" aria-label="Remark">
      <CommandForm
        quiet
        diagram={props.box.diagram}
        order={() => order("register-remark", body())}
        submit="Note it"
        onDone={() => setText("")}
      >
        <TextField label="Anything unusual" name="text" required value={text()} onChange={setText} />
      </CommandForm>
    </section>
  );
}
