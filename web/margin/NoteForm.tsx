import { Show } from "solid-js";
import { toInstantText } from "#shared/time/schemas.ts";
import type { FormStart } from "../desk/feature.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { CommandForm } from "../forms/CommandForm.tsx";
import { Row, TextField } from "../forms/Field.tsx";
import { createFields, given, givenNumber } from "../forms/fields.ts";
import { TrainField } from "../forms/railway-fields.tsx";
import { DiagramField } from "../forms/site-fields.tsx";

/** A note carries the time at which it was written, as it may wait offline before it is sent. */
export function NoteForm(props: FormStart & { delay?: boolean }) {
  const workplace = useWorkplace();
  // `delay 231 12 stock on the line` gives a train, its minutes and the cause.
  const [, train, minutes = "", text = props.typed] =
    (props.delay && /^(\S*) ?\+?(\d*) ?(.*)$/.exec(props.typed)) || [];
  const selected = workplace.situation(props.diagram).state.trains[props.selected ?? ""]?.number;
  const { values, bind } = createFields({ diagram: props.diagram, train: train || selected || "", minutes, text });
  const body = () => ({
    text: given(values.text),
    delay: props.delay ? { train: given(values.train), minutes: givenNumber(values.minutes) } : undefined,
    time: toInstantText(workplace.minute()),
  });
  const label = () => (props.delay ? `Delay to ${values.train}: ${values.text}` : `Note: ${values.text}`);
  return (
    <CommandForm diagram={values.diagram} command="write-note" body={body} fact={label()} submit="Write it">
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
