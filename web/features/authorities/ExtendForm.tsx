import { createMemo, Show, untrack } from "solid-js";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import { timeText } from "#shared/base/time/days.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import { order } from "#shared/railway/commands.ts";
import {
  areasYetToAgreeAnywhere,
  moreTimeAsked,
  notAgreedToExtend,
} from "#shared/subjects/authorities/occupancy/more-time.ts";
import { desksText } from "#shared/subjects/authorities/rules/desks.ts";
import { createFields } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import { TimeField, typedInstant } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { createConfirmations } from "./confirmations.tsx";
import type { OnDiagram } from "./on-screen.ts";
import { AboutAuthority } from "./step-forms.tsx";

/** More time for an occupancy. Where it is in another controller's area, they are asked first. */
export function ExtendForm(props: OnDiagram) {
  const workplace = useWorkplace();
  const situation = () => workplace.situation(props.diagram);
  const occupancy = () => situation().state.authorities[props.authority.id] ?? props.authority;
  const asked = () => moreTimeAsked(occupancy())?.clearBy;
  function askedText() {
    const time = asked();
    return time === undefined ? "" : timeText(time, workplace.minute(), workplace.network().timeZone);
  }
  const { values, set, bind } = createFields({ clearBy: untrack(askedText) });
  const askedAndKept = () => (values.clearBy === askedText() ? asked() : undefined);
  const clearBy = () => askedAndKept() ?? Date.parse(typedInstant(workplace, values.clearBy, "future", "clearBy"));

  const yetToAgree = createMemo(() => {
    const areas = attempt(() => areasYetToAgreeAnywhere(occupancy(), clearBy(), situation()));
    return areas instanceof Refusal ? [] : areas;
  });
  const mustAsk = () => yetToAgree().length > 0 && clearBy() > (asked() ?? 0);

  const { confirmed, Boxes } = createConfirmations(
    () => props.diagram,
    () => order("extend-authority", { authority: props.authority.id, clearBy: toInstantText(clearBy()) }),
    "verified",
  );
  function nextOrder() {
    if (mustAsk())
      return order("request-extension", { authority: props.authority.id, clearBy: toInstantText(clearBy()) });
    if (yetToAgree().length > 0) throw notAgreedToExtend(occupancy(), clearBy(), yetToAgree(), situation());
    return confirmed();
  }
  /** "+30" would move on with the clock, past the time that was asked for. */
  const keepOrClose = () => (asked() === undefined ? workplace.closeForm() : set({ clearBy: askedText() }));

  return (
    <CommandForm
      diagram={props.diagram}
      order={nextOrder}
      submit={mustAsk() ? "Ask for more time" : "Extend"}
      onDone={keepOrClose}
    >
      <AboutAuthority {...props} />
      <TimeField label="Now clear by" on="future" means={askedAndKept()} {...bind("clearBy")} />
      <Boxes />
      <Show when={mustAsk()}>
        <p>It is not extended until {desksText(yetToAgree(), situation())} has agreed.</p>
      </Show>
      <Show when={askedAndKept() && yetToAgree().length === 0}>
        <p role="status">Nobody else has still to agree. Extend it, and tell {props.authority.addressee.name}.</p>
      </Show>
    </CommandForm>
  );
}
