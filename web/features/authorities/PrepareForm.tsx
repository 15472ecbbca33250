import { type JSX, Show } from "solid-js";
import type { Order } from "#shared/ledger/command.ts";
import type { Authority } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { CommandBodies } from "#shared/railway/commands.ts";
import type { Receipt } from "#shared/wire/api/route.ts";
import { ChoiceField, choicesOf, createFields } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { createConfirmations } from "./confirmations.tsx";
import type { Limits } from "./limit-fields.tsx";
import { openReadOut } from "./ReadOut.tsx";
import "./authorities.css";

const DOUBLE_BLOCKING = choicesOf({ "": "Not yet", applied: "Applied", unavailable: "Not available there" });

/** What this form adds to the request of any kind. */
type CommonFields = { line: string; cancels?: string };

/** A form that prepares an authority, draws it as it is typed, and goes on to its read-out. */
export function PrepareForm(props: {
  limits: Limits;
  order(common: CommonFields): Order;
  cancels?: Authority;
  /** The button's words, for an authority that takes effect at once and so has no read-out. */
  submit?: string;
  children: JSX.Element;
}) {
  const workplace = useWorkplace();
  const { values, bind } = createFields({ doubleBlocking: "" as "" | "applied" | "unavailable" });
  const { confirmed, refusal, Boxes } = createConfirmations(
    () => props.limits.diagram(),
    () => {
      const typed = props.order({ line: props.limits.line(), cancels: props.cancels?.id });
      const asked: Pick<CommandBodies["prepare-occupancy"], "doubleBlocking"> = {
        doubleBlocking: values.doubleBlocking || undefined,
      };
      return asked.doubleBlocking ? { ...typed, body: { ...asked, ...typed.body } } : typed;
    },
  );

  function next(inked: Receipt | undefined) {
    const diagram = props.limits.diagram();
    workplace.select(inked?.id);
    if (inked?.id && !props.submit) openReadOut(workplace, diagram, inked.id);
    else workplace.closeForm();
  }
  return (
    <Show
      when={props.limits.routes.length > 0}
      fallback={<p class="muted">No line on this screen is worked under this kind of authority.</p>}
    >
      <CommandForm
        diagram={props.limits.diagram()}
        order={confirmed}
        submit={props.submit ?? "Prepare and read out"}
        draws
        onDone={next}
      >
        <Show when={props.cancels}>{(old) => <p>It cancels {titleOf(old())} once it is repeated correctly.</p>}</Show>
        {props.children}
        <Boxes />
        <Show when={values.doubleBlocking || refusal()?.extras.field === "doubleBlocking"}>
          <ChoiceField label="Double blocking" choices={DOUBLE_BLOCKING} {...bind("doubleBlocking")} />
        </Show>
      </CommandForm>
    </Show>
  );
}
