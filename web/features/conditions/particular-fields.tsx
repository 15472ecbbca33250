import { For, Match, Switch } from "solid-js";
import { CONDITION_KINDS, type ConditionKindId } from "#shared/model/condition-kinds.ts";
import { PARTICULAR_NAMES, type Particular, type Particulars, particularsOf } from "#shared/model/particulars.ts";
import { ChoiceField, choicesOf, createFields, given, givenNumber, TextField } from "#web/ui/fields.tsx";
import { TrainField } from "#web/workplace/railway-fields.tsx";

const CHOICES: Partial<Record<Particular, Record<string, string>>> = {
  boards: { "": "Not known", erected: "Erected", "not-erected": "Not erected" },
  setting: { "": "Choose", normal: "Normal", reverse: "Reverse" },
};

/** A condition's particulars as they are typed. What the chosen kind does not take is kept, and not sent. */
export function createParticularFields(recorded: Particulars = {}) {
  const { speedKmh, ...known } = recorded;
  const blank = { boards: "", level: "", reference: "", setting: "", train: "", note: "" };
  const { values, bind } = createFields<Record<Particular, string>>({
    ...blank,
    ...known,
    speedKmh: `${speedKmh ?? ""}`,
  });
  const request = (kind: ConditionKindId) =>
    Object.fromEntries(
      particularsOf(CONDITION_KINDS[kind]).map((field) => [
        field,
        (field === "speedKmh" ? givenNumber : given)(values[field]),
      ]),
    );
  const emptied = (kind: ConditionKindId) =>
    particularsOf(CONDITION_KINDS[kind]).filter((field) => recorded[field] !== undefined && !given(values[field]));
  return { bind, request, emptied };
}

/** The fields that the table of kinds gives a kind. */
export function ParticularFields(props: {
  kind: ConditionKindId;
  diagram: string;
  fields: ReturnType<typeof createParticularFields>;
}) {
  const label = (field: Particular) =>
    (field === "reference" && CONDITION_KINDS[props.kind].reference) || PARTICULAR_NAMES[field];
  return (
    <For each={particularsOf(CONDITION_KINDS[props.kind])}>
      {(field) => (
        <Switch
          fallback={
            <TextField
              label={label(field)}
              inputmode={field === "speedKmh" ? "numeric" : "text"}
              {...props.fields.bind(field)}
            />
          }
        >
          <Match when={CHOICES[field]}>
            {(names) => <ChoiceField label={label(field)} choices={choicesOf(names())} {...props.fields.bind(field)} />}
          </Match>
          <Match when={field === "train"}>
            <TrainField label={label(field)} diagram={props.diagram} {...props.fields.bind(field)} />
          </Match>
        </Switch>
      )}
    </For>
  );
}
