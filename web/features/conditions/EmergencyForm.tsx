import { openHandovers, sideOf } from "#shared/model/handover.ts";
import { order } from "#shared/railway/commands.ts";
import { createFields, given, TextField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { TrainField } from "#web/workplace/railway-fields.tsx";
import { createSiteFields, SiteFields } from "#web/workplace/site-fields.tsx";
import { useWorkplace, type Workplace } from "#web/workplace/workplace.ts";

/** Manual 3.9. The emergency's own entry restarts those on its diagram, but a merged desk has others. */
function restartOtherHandovers({ diagrams, me, send }: Workplace, declaredOn: string): void {
  for (const { id, state } of diagrams().filter(({ id }) => id !== declaredOn))
    for (const handover of openHandovers(state()).filter((one) => sideOf(one, me.user)))
      void send(id, order("restart-handover", { handover: handover.id, reason: "An emergency on another diagram" }));
}

/** Enter declares it as it stands. Nothing is filled in on the controller's behalf. */
export function EmergencyForm(props: FormStart) {
  const workplace = useWorkplace();
  const { values, bind } = createFields({ note: props.typed, train: "" });
  const site = createSiteFields(props);
  const body = () => ({
    note: given(values.note),
    train: given(values.train),
    site: site.isBlank() ? undefined : site.request(),
  });
  return (
    <CommandForm
      diagram={site.values.diagram}
      order={() => order("declare-emergency", body())}
      submit="Declare emergency"
      onDone={(inked) => {
        workplace.closeForm();
        workplace.select(inked?.id);
        restartOtherHandovers(workplace, site.values.diagram);
      }}
    >
      <p>
        <strong>Press Enter to declare it now.</strong> The details can follow.
      </p>
      <TextField label="What has happened" autofocus {...bind("note")} />
      <TrainField label="Train" diagram={site.values.diagram} {...bind("train")} />
      <SiteFields site={site} />
    </CommandForm>
  );
}
