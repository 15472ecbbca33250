import { order } from "#shared/railway/commands.ts";
import type { TrainCall } from "#shared/subjects/monitoring/state.ts";
import { CheckField, ChoiceField, choicesOf, createFields, given, TextField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { TimeField, TrainField, typedInstant } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

const REASONS = choicesOf<TrainCall["reason"]>({
  overdue: "It is overdue",
  timer: "A section timer",
  speed: "A fast run",
});

/** A call with more to it than Attention's one button records: why, and when the train will call again. */
export function CallForm(props: FormStart) {
  const workplace = useWorkplace();
  const selected = props.selected && workplace.situation(props.diagram).state.trains[props.selected]?.number;
  const { values, bind } = createFields({
    train: props.typed || selected || "",
    reason: REASONS[0]?.value ?? "overdue",
    answered: true,
    expected: "",
    note: "",
  });
  const body = () => ({
    ...values,
    train: given(values.train),
    note: given(values.note),
    expected: given(values.expected) && typedInstant(workplace, values.expected, "future", "expected"),
  });
  return (
    <CommandForm diagram={props.diagram} order={() => order("record-call", body())} submit="Record the call">
      <TrainField label="Train" diagram={props.diagram} {...bind("train")} />
      <ChoiceField label="Called because" choices={REASONS} {...bind("reason")} />
      <CheckField label="The Operator answered" {...bind("answered")} />
      <TextField label="What they said" {...bind("note")} />
      <TimeField label="Next to be heard from" on="future" {...bind("expected")} />
    </CommandForm>
  );
}
