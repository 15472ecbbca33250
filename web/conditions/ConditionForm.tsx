import { KIND_IDS, KINDS, type KindId } from "#shared/conditions/kinds.ts";
import { BulletinField } from "../bulletins/BulletinField.tsx";
import type { FormStart } from "../desk/feature.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { CommandForm } from "../forms/CommandForm.tsx";
import { ChoiceField } from "../forms/Field.tsx";
import { createFields, given } from "../forms/fields.ts";
import { TimeField, typedInstant } from "../forms/railway-fields.tsx";
import { createSiteFields, SiteFields } from "../forms/site-fields.tsx";
import { createParticularFields, ParticularFields } from "./particular-fields.tsx";

const CHOICES = KIND_IDS.filter((kind) => kind !== "emergency").map((kind) => ({
  value: kind,
  label: KINDS[kind].name,
}));

/** The form for every kind. It opens on the kind whose name was typed after its word: `cond heat`. */
export function ConditionForm(props: FormStart & { kind?: KindId }) {
  const workplace = useWorkplace();
  const typed = props.typed.trim().toLowerCase();
  const named = CHOICES.find(({ label }) => ` ${label.toLowerCase()}`.includes(` ${typed}`))?.value;
  // `tsr 582.4 25` gives a place and a speed.
  const [, from = "", speed] = (props.kind && /^(.*?)(?: (\d{1,3}))?$/.exec(typed)) || [];
  const { values, bind } = createFields({ kind: props.kind ?? named ?? "speed-restriction", time: "", bulletin: "" });
  const site = createSiteFields(props, { from });
  const particulars = createParticularFields({ speedKmh: speed ? Number(speed) : undefined });
  const body = () => ({
    kind: values.kind,
    site: site.request(),
    ...particulars.request(values.kind),
    time: given(values.time) && typedInstant(workplace, values.time, "past"),
    bulletin: given(values.bulletin),
  });
  return (
    <CommandForm
      diagram={site.values.diagram}
      command="record-condition"
      body={body}
      submit="Draw it"
      draws
      onDone={(inked) => {
        workplace.closeForm();
        workplace.select(inked?.id);
      }}
    >
      <ChoiceField label="Kind" choices={CHOICES} {...bind("kind")} />
      <SiteFields site={site} autofocus={!!props.kind} />
      <ParticularFields kind={values.kind} diagram={site.values.diagram} fields={particulars} />
      <TimeField label="Since" on="past" placeholder="Now" {...bind("time")} />
      <BulletinField diagram={site.values.diagram} {...bind("bulletin")} />
    </CommandForm>
  );
}

export const SpeedRestrictionForm = (props: FormStart) => <ConditionForm {...props} kind="speed-restriction" />;
