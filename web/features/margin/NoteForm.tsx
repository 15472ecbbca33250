import { Show, untrack } from "solid-js";
import { toInstantText } from "#shared/base/time/schemas.ts";
import { order } from "#shared/railway/commands.ts";
import { createFields, given, givenNumber, Row, TextField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { TrainField } from "#web/workplace/railway-fields.tsx";
import { DiagramField } from "#web/workplace/site-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** A note carries the time at which it was written, as it may wait offline before it is sent. */
export function NoteForm(props: FormStart & { delay?: boolean }) {
  const workplace = useWorkplace();
  // `delay 231 12 stock on the line` gives a train, its minutes and the cause.
  const { typed, delay } = untrack(() => ({ ...props }));
  const [, train, minutes = "", text = typed] = (delay && /^(\S*) ?\+?(\d*) ?(.*)$/.exec(typed)) || [];
  const selected = props.selected && workplace.situation(props.diagram).state.trains[props.selected]?.number;
  const { values, bind } = createFields({ diagram: props.diagram, train: train || selected || "", minutes, text });
  const body = () => ({
    text: given(values.text),
    delay: props.delay ? { train: given(values.train), minutes: givenNumber(values.minutes) } : undefined,
    time: toInstantText(workplace.minute()),
  });
  const label = () => (props.delay ? `Delay to ${values.train}: ${values.text}` : `Note: ${values.text}`);
  return (
    <CommandForm diagram={values.diagram} order={() => order("write-note", body())} fact={label()} submit="Write it">
      <DiagramField {...bind("diagram")} />
      <Show when={props.delay}>
        <Row>
          <TrainField label="Train" diagram={values.diagram} {...bind("train")} name="delay.train" />
          <TextField label="Minutes lost" inputmode="numeric" {...bind("minutes")} name="delay.minutes" />
        </Row>
      </Show>
      <TextField label={props.delay ? "Cause" : "Note"} {...bind("text")} />
    </CommandForm>
  );
}

export const DelayForm = (props: FormStart) => <NoteForm {...props} delay />;
