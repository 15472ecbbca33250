import { isOpen, sideOf } from "#shared/control/handover.ts";
import type { FormStart } from "../desk/feature.ts";
import { useWorkplace, type Workplace } from "../desk/workplace.ts";
import { CommandForm } from "../forms/CommandForm.tsx";
import { TextField } from "../forms/Field.tsx";
import { createFields, given } from "../forms/fields.ts";
import { TrainField } from "../forms/railway-fields.tsx";
import { createSiteFields, SiteFields } from "../forms/site-fields.tsx";

/** Manual 3.9. The emergency's own entry restarts those on its diagram, but a merged desk has others. */
function restartOtherHandovers({ diagrams, me, send }: Workplace, declaredOn: string): void {
  for (const { id, state } of diagrams().filter(({ id }) => id !== declaredOn))
    for (const handover of Object.values(state().handovers).filter((one) => isOpen(one) && sideOf(one, me.user)))
      void send(id, "restart-handover", { handover: handover.id, reason: "An emergency on another diagram" });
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
      command="declare-emergency"
      body={body}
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
