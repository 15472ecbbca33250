import { type PlannedWork, WORK_KIND_IDS, WORK_KINDS, type WorkKindId, workTitle } from "#shared/model/planned-work.ts";
import { typedSite } from "#shared/network/typed-site.ts";
import { order } from "#shared/railway/commands.ts";
import { ChoiceField, createFields, given, TextField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { createSiteFields, SiteFields } from "#web/workplace/site-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { BulletinField } from "./BulletinField.tsx";
import { createPeriodFields, PeriodFields } from "./period-fields.tsx";

const CHOICES = WORK_KIND_IDS.map((kind) => ({ value: kind, label: WORK_KINDS[kind].name }));

export function WorkForm(props: FormStart) {
  const { bulletins } = useWorkplace().situation(props.diagram).state;
  const { values, bind } = createFields<{ kind: WorkKindId; details: string; bulletin: string }>({
    kind: "mis60",
    details: props.typed,
    bulletin: props.selected && bulletins[props.selected] ? props.selected : "",
  });
  const site = createSiteFields(props);
  const period = createPeriodFields({ from: props.box?.start, until: props.box?.end });
  const body = () => ({
    kind: values.kind,
    site: site.request(),
    ...period.request(),
    details: given(values.details),
    bulletin: given(values.bulletin),
  });
  return (
    <CommandForm diagram={site.values.diagram} order={() => order("plan-work", body())} submit="Plot it" draws selects>
      <ChoiceField label="Kind" choices={CHOICES} {...bind("kind")} />
      <TextField label="What, and who" {...bind("details")} />
      <SiteFields site={site} />
      <PeriodFields period={period} />
      <BulletinField diagram={site.values.diagram} {...bind("bulletin")} />
    </CommandForm>
  );
}

interface Changing {
  diagram: string;
  work: PlannedWork;
}

/** Manual 4.2.1 */
export function AlterWorkForm(props: Changing) {
  const { values, bind } = createFields({ advised: "" });
  const site = createSiteFields(props, typedSite(useWorkplace().network(), props.work.site));
  const period = createPeriodFields(props.work);
  const body = () => ({
    work: props.work.id,
    site: site.request(),
    ...period.request(),
    advised: given(values.advised),
  });
  return (
    <CommandForm diagram={props.diagram} order={() => order("alter-work", body())} submit="Alter it">
      <p>{workTitle(props.work)}</p>
      <SiteFields site={site} fixedDiagram />
      <PeriodFields period={period} />
      <TextField label="Who has been advised" {...bind("advised")} />
    </CommandForm>
  );
}

/** Manual 4.2.2 */
export function CancelWorkForm(props: Changing) {
  const { values, bind } = createFields({ advised: "" });
  const body = () => ({ work: props.work.id, advised: given(values.advised) });
  return (
    <CommandForm diagram={props.diagram} order={() => order("cancel-work", body())} submit="Cancel the work">
      <p>{workTitle(props.work)}</p>
      <TextField label="Who has been advised" {...bind("advised")} />
    </CommandForm>
  );
}
