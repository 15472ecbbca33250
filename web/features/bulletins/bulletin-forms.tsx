import { type Bulletin, issueLetter } from "#shared/model/bulletin.ts";
import { order } from "#shared/railway/commands.ts";
import { ChoiceField, choicesOf, createFields, given, Row, TextField } from "#web/ui/fields.tsx";
import { CommandForm, ReasonForm } from "#web/workplace/CommandForm.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { DiagramField } from "#web/workplace/site-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { createPeriodFields, PeriodFields } from "./period-fields.tsx";

const KINDS = choicesOf({ information: "Information", special: "Special" });

export function BulletinForm(props: FormStart) {
  const { values, bind } = createFields({
    diagram: props.diagram,
    kind: "information" as Bulletin["kind"],
    number: props.typed,
    text: "",
  });
  const period = createPeriodFields({ from: useWorkplace().minute() });
  const body = () => ({
    kind: values.kind,
    number: given(values.number),
    text: given(values.text),
    ...period.request(),
  });
  return (
    <CommandForm diagram={values.diagram} order={() => order("issue-bulletin", body())} submit="Record it">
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
      order={() => order("reissue-bulletin", { bulletin: props.bulletin.id, text: given(values.text) })}
      submit={`Reissue as ${issueLetter(props.bulletin.reissues + 1)}`}
    >
      <TextField label="What it says" {...bind("text")} />
    </CommandForm>
  );
}

export const CancelBulletinForm = (props: { diagram: string; bulletin: Bulletin }) => (
  <ReasonForm
    diagram={props.diagram}
    order={(reason) => order("cancel-bulletin", { bulletin: props.bulletin.id, reason })}
    about={props.bulletin.text}
    submit="Cancel the bulletin"
  />
);
