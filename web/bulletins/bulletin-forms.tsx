import { type Bulletin, issueLetter } from "#shared/bulletins/bulletin.ts";
import type { FormStart } from "../desk/feature.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { CommandForm } from "../forms/CommandForm.tsx";
import { ChoiceField, choicesOf, Row, TextField } from "../forms/Field.tsx";
import { createFields, given } from "../forms/fields.ts";
import { DiagramField } from "../forms/site-fields.tsx";
import { createPeriodFields, PeriodFields } from "./period-fields.tsx";

const KINDS = choicesOf({ information: "Information", special: "Special" });

export function BulletinForm(props: FormStart) {
  const { values, bind } = createFields({ diagram: props.diagram, kind: "information", number: props.typed, text: "" });
  const period = createPeriodFields({ from: useWorkplace().minute() });
  const body = () => ({
    kind: values.kind,
    number: given(values.number),
    text: given(values.text),
    ...period.request(),
  });
  return (
    <CommandForm diagram={values.diagram} command="issue-bulletin" body={body} submit="Record it">
      <DiagramField {...bind("diagram")} />
      <Row>
        <ChoiceField label="Kind" choices={KINDS} {...bind("kind")} />
        <TextField label="Number" {...bind("number")} />
      </Row>
      <TextField label="What it says" {...bind("text")} />
      <PeriodFields period={period} />
    </CommandForm>
  );
}

/** Manual 4.3.1 */
export function ReissueForm(props: { diagram: string; bulletin: Bulletin }) {
  const { values, bind } = createFields({ text: props.bulletin.text });
  return (
    <CommandForm
      diagram={props.diagram}
      command="reissue-bulletin"
      body={() => ({ bulletin: props.bulletin.id, text: given(values.text) })}
      submit={`Reissue as ${issueLetter(props.bulletin.reissues + 1)}`}
    >
      <TextField label="What it says" {...bind("text")} />
    </CommandForm>
  );
}
