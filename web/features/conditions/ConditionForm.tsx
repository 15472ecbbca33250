import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { order } from "#shared/railway/commands.ts";
import { DRAWN_KINDS } from "#shared/subjects/conditions/record-condition.ts";
import { BulletinField } from "#web/features/bulletins/BulletinField.tsx";
import { ChoiceField, createFields, given } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { TimeField, typedInstant } from "#web/workplace/railway-fields.tsx";
import { createSiteFields, SiteFields } from "#web/workplace/site-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { createParticularFields, ParticularFields } from "./particular-fields.tsx";

const CHOICES = DRAWN_KINDS.map((kind) => ({ value: kind, label: CONDITION_KINDS[kind].name }));

/** The form for every kind of condition. It opens on the kind whose name was typed after its word: `cond heat`. */
export function ConditionForm(props: FormStart & { kind?: "speed-restriction" }) {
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
      order={() => order("record-condition", body())}
      submit="Draw it"
      draws
      selects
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
