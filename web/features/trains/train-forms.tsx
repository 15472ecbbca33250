import { type Activity, lastTime } from "#shared/model/train.ts";
import { ACTIVITY_NAMES } from "#shared/model/train-words.ts";
import { pointName } from "#shared/network/location.ts";
import { lineOf } from "#shared/network/lookup.ts";
import { typedLocation } from "#shared/network/typed-location.ts";
import { linesOf } from "#shared/network/typed-site.ts";
import { order } from "#shared/railway/commands.ts";
import {
  CheckField,
  ChoiceField,
  choicesOf,
  createFields,
  given,
  givenNumber,
  Row,
  TextField,
} from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { LineField, LocationField, TimeField, TrainField, typedInstant } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { startingTrain } from "./train-on-screen.ts";

export function DescribeForm(props: FormStart) {
  const { known, number, named } = startingTrain(useWorkplace(), props);
  const was = known?.details ?? {};
  const { values, bind } = createFields({
    train: number,
    locomotives: was.locomotives ?? "",
    operator: was.operator ?? "",
    tonnes: String(was.tonnes ?? ""),
    lengthMetres: String(was.lengthMetres ?? ""),
    aboard: String(was.aboard ?? ""),
    electric: was.electric ?? known?.run?.electric ?? false,
    relief: was.relief ?? "",
  });
  const body = () => ({
    train: named(values.train),
    kind: was.kind,
    locomotives: given(values.locomotives),
    operator: given(values.operator),
    tonnes: givenNumber(values.tonnes),
    lengthMetres: givenNumber(values.lengthMetres),
    aboard: givenNumber(values.aboard),
    electric: values.electric,
    relief: given(values.relief),
  });
  return (
    <CommandForm diagram={props.diagram} order={() => order("describe-train", body())} submit="Record">
      <TrainField label="Train" diagram={props.diagram} {...bind("train")} />
      <TextField label="Locomotives" autofocus={!!number} {...bind("locomotives")} />
      <TextField label="Operator" {...bind("operator")} />
      <Row>
        <TextField label="Tonnes" inputmode="numeric" {...bind("tonnes")} />
        <TextField label="Length, m" inputmode="numeric" {...bind("lengthMetres")} />
        <TextField label="Aboard" inputmode="numeric" {...bind("aboard")} />
      </Row>
      <CheckField label="Electric" {...bind("electric")} />
      <TextField label="Relief arranged" {...bind("relief")} />
    </CommandForm>
  );
}

export function ActivityForm(props: FormStart) {
  const workplace = useWorkplace();
  const { network } = workplace;
  const { known, number, named } = startingTrain(workplace, props);
  const last = known?.train && lastTime(known.train);
  const { values, bind } = createFields({
    train: number,
    kind: "shunt" as Activity["kind"],
    line: last?.line ?? linesOf(network(), props.diagram)[0]?.id ?? "",
    at: last ? pointName(network(), last) : "",
    time: "",
    note: "",
  });
  const body = () => ({
    ...values,
    train: named(values.train),
    at: typedLocation(lineOf(network(), values.line), values.at),
    time: typedInstant(workplace, values.time || "+0", "past"),
    note: given(values.note),
  });
  const label = () => `${values.train}: ${ACTIVITY_NAMES[values.kind]}`;
  return (
    <CommandForm diagram={props.diagram} order={() => order("record-activity", body())} fact={label()} submit="Record">
      <TrainField label="Train" diagram={props.diagram} {...bind("train")} />
      <ChoiceField label="What" autofocus={!!number} choices={choicesOf(ACTIVITY_NAMES)} {...bind("kind")} />
      <LineField diagram={props.diagram} {...bind("line")} />
      <Row>
        <LocationField label="Where" line={values.line} {...bind("at")} />
        <TimeField label="When" on="past" placeholder="Now" {...bind("time")} />
      </Row>
      <TextField label="Note" {...bind("note")} />
    </CommandForm>
  );
}

export function CancelForm(props: FormStart) {
  const { number, named } = startingTrain(useWorkplace(), props);
  const { values, bind } = createFields({ train: number, reason: "" });
  const body = () => ({ train: named(values.train), reason: values.reason });
  return (
    <CommandForm diagram={props.diagram} order={() => order("cancel-train", body())} submit="Cancel the train">
      <TrainField label="Train" diagram={props.diagram} {...bind("train")} />
      <TextField label="Why" autofocus={!!number} {...bind("reason")} />
    </CommandForm>
  );
}
