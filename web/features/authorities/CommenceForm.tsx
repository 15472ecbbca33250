import { untrack } from "solid-js";
import { order } from "#shared/railway/commands.ts";
import { blockedBetween } from "#shared/subjects/authorities/reissue.ts";
import { CheckField, createFields, given, TextField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { SignallersToAsk } from "./blocking-forms.tsx";
import { createConfirmations } from "./confirmations.tsx";
import type { OnDiagram } from "./on-screen.ts";
import { AboutAuthority } from "./step-forms.tsx";

/** Manual 5.3.3, 5.3.5: the limits of a Mis.60 that starts later are found clear and blocked, before work begins. */
export function CommenceForm(props: OnDiagram & { typed?: { blocking: boolean; between: string } }) {
  const { openForm } = useWorkplace();
  const { values, bind } = createFields(
    untrack(() => props.typed ?? { blocking: false, between: blockedBetween(props.authority) ?? "" }),
  );
  const resume = (on: OnDiagram) => openForm("Commence", () => <CommenceForm {...on} typed={{ ...values }} />);
  const { confirmed, Boxes } = createConfirmations(
    () => props.diagram,
    () =>
      order("commence-permit", {
        authority: props.authority.id,
        blocking: values.blocking && (given(values.between) ?? true),
      }),
  );
  return (
    <CommandForm diagram={props.diagram} order={confirmed} submit="Commence">
      <AboutAuthority {...props} />
      <SignallersToAsk {...props} resume={resume} />
      <CheckField label="Blocking is applied" {...bind("blocking")} />
      <TextField label="Blocking applied between" hint="Such as 4R and 8L" {...bind("between")} />
      <Boxes />
      <p class="muted">
        Once it is commenced, tell {props.authority.addressee.name} that the limits are clear and protected.
      </p>
    </CommandForm>
  );
}
