import { createSignal, type JSX, Show } from "solid-js";
import type { Authority } from "#shared/authorities/authority.ts";
import { titleOf } from "#shared/authorities/titles.ts";
import { type Inked, useWorkplace } from "../desk/workplace.ts";
import { CommandForm } from "../forms/CommandForm.tsx";
import { ChoiceField, choicesOf } from "../forms/Field.tsx";
import { createConfirmations } from "./confirmations.tsx";
import type { Limits } from "./limit-fields.tsx";
import { openReadOut } from "./ReadOut.tsx";
import "./authorities.css";

const DOUBLE_BLOCKING = choicesOf({ "": "Not yet", applied: "Applied", unavailable: "Not available there" });

/** A form that prepares an authority, draws it as it is typed, and goes on to its read-out. */
export function PrepareForm(props: {
  limits: Limits;
  command: string;
  body(): object;
  cancels?: Authority;
  /** It is in effect at once, so there is nothing to read out. */
  submit?: string;
  children: JSX.Element;
}) {
  const workplace = useWorkplace();
  const [doubleBlocking, setDoubleBlocking] = createSignal<"" | "applied" | "unavailable">("");
  const { body, refusal, Boxes } = createConfirmations({
    get diagram() {
      return props.limits.diagram();
    },
    get command() {
      return props.command;
    },
    body: () => ({
      line: props.limits.line(),
      ...(props.cancels && { cancels: props.cancels.id }),
      ...(doubleBlocking() && { doubleBlocking: doubleBlocking() }),
      ...props.body(),
    }),
  });

  function next(inked: Inked | undefined) {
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
        command={props.command}
        body={body}
        submit={props.submit ?? "Prepare and read out"}
        draws
        onDone={next}
      >
        <Show when={props.cancels}>{(old) => <p>It cancels {titleOf(old())} once it is repeated correctly.</p>}</Show>
        {props.children}
        <Boxes />
        <Show when={doubleBlocking() || refusal()?.extras.field === "doubleBlocking"}>
          <ChoiceField
            label="Double blocking"
            name="doubleBlocking"
            choices={DOUBLE_BLOCKING}
            value={doubleBlocking()}
            onChange={setDoubleBlocking}
          />
        </Show>
      </CommandForm>
    </Show>
  );
}
