import { Show, untrack } from "solid-js";
import { type Condition, isOpenCondition } from "#shared/model/condition.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { conditionText } from "#shared/model/condition-words.ts";
import { order } from "#shared/railway/commands.ts";
import { CheckField, ChoiceField, choicesOf, createFields, given, givenNumber, TextField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import { TrainField } from "#web/workplace/railway-fields.tsx";
import { createSiteFields, SiteFields } from "#web/workplace/site-fields.tsx";
import { createParticularFields, ParticularFields } from "./particular-fields.tsx";

export interface Amending {
  diagram: string;
  condition: Condition;
}

export function UpdateForm(props: Amending) {
  const { id, kind, logNumber = "" } = untrack(() => props.condition);
  const { values, bind } = createFields({ logNumber, ncmTold: false, adviseAgain: false, action: "" });
  const particulars = createParticularFields(props.condition.particulars);
  const site = createSiteFields(props);
  const body = () => ({
    condition: id,
    ...particulars.request(kind),
    site: site.isBlank() ? undefined : site.request(),
    logNumber: given(values.logNumber),
    remove: [...particulars.emptied(kind), ...(logNumber && !given(values.logNumber) ? (["logNumber"] as const) : [])],
    ncmTold: values.ncmTold || undefined,
    adviseAgain: values.adviseAgain || undefined,
    action: given(values.action),
  });
  return (
    <CommandForm diagram={props.diagram} order={() => order("update-condition", body())} submit="Update">
      <p>{conditionText(props.condition)}</p>
      <Show when={isOpenCondition(props.condition)}>
        <Show when={!props.condition.site}>
          <SiteFields site={site} fixedDiagram />
        </Show>
        <ParticularFields kind={kind} diagram={props.diagram} fields={particulars} />
        <Show when={CONDITION_KINDS[kind].advise}>
          <small>If you change any of the above, every train must be advised again.</small>
          <CheckField label="Advice was recorded in error: start again" {...bind("adviseAgain")} />
        </Show>
      </Show>
      <TextField label="Log number" {...bind("logNumber")} />
      <TextField label="Add an action still to do" {...bind("action")} />
      <Show when={props.condition.ncmTold === undefined}>
        <CheckField label="The NCM has been told" {...bind("ncmTold")} />
      </Show>
    </CommandForm>
  );
}

const RESTRICTIONS = choicesOf({ "": "Choose", none: "None: normal running", some: "Subject to a restriction" });

/** Manual 3.6 */
export function ClearConditionForm(props: Amending) {
  const { values, bind } = createFields({ clearedBy: "", restriction: "", speedKmh: "", note: "" });
  const restriction = () =>
    values.restriction === "some"
      ? { speedKmh: givenNumber(values.speedKmh), note: given(values.note) }
      : given(values.restriction);
  const body = () => ({
    condition: props.condition.id,
    clearedBy: given(values.clearedBy),
    restriction: restriction(),
  });
  return (
    <CommandForm diagram={props.diagram} order={() => order("clear-condition", body())} submit="Clear it">
      <p>{conditionText(props.condition)}</p>
      <Show when={props.condition.site && CONDITION_KINDS[props.condition.kind].closes}>
        <TextField label="Who says that the line is clear and safe" {...bind("clearedBy")} />
        <ChoiceField label="Restriction" choices={RESTRICTIONS} {...bind("restriction")} />
        <Show when={values.restriction === "some"}>
          <TextField label="Speed (km/h)" inputmode="numeric" {...bind("speedKmh")} />
          <TextField label="Other restriction" {...bind("note")} />
        </Show>
      </Show>
    </CommandForm>
  );
}

/** For a train that is not among those listed. */
export function AdviseForm(props: Amending) {
  const { values, bind } = createFields({ train: "" });
  const body = () => ({ condition: props.condition.id, train: given(values.train) });
  return (
    <CommandForm diagram={props.diagram} order={() => order("advise-train", body())} submit="Mark advised">
      <p>{conditionText(props.condition)}</p>
      <TrainField label="Train" diagram={props.diagram} {...bind("train")} />
    </CommandForm>
  );
}
