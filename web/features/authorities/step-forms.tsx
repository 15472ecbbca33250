import { Show, untrack } from "solid-js";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import { lineOf } from "#shared/network/lookup.ts";
import { typedLocation } from "#shared/network/typed-location.ts";
import { order } from "#shared/railway/commands.ts";
import { callText } from "#shared/subjects/authorities/describe.ts";
import { ChoiceField, choicesOf, createFields, given, TextField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import { LocationField } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import type { OnDiagram } from "./on-screen.ts";

const CALLS = choicesOf({ clear: "Clear of it", main: "Berthed on the main", loop: "Berthed on the loop" });

export const AboutAuthority = (props: OnDiagram) => (
  <p>
    <b>{titleOf(props.authority)}</b>, {limitsText(props.authority)}
  </p>
);

/** Manual 12.9.11, 12.9.15, 14.2.9 */
export function AddresseeCallForm(props: OnDiagram) {
  const { network } = useWorkplace();
  const { values, bind } = createFields({ at: "", is: "clear" as "clear" | "main" | "loop" });
  const body = () => ({
    authority: props.authority.id,
    at: typedLocation(lineOf(network(), props.authority.from.line), values.at),
    ...(props.authority.movement === "works" && { event: "arrived" as const }),
    ...(values.is !== "clear" && { event: "arrived" as const, track: values.is }),
  });
  return (
    <CommandForm diagram={props.diagram} order={() => order("record-authority-call", body())} submit="Record call">
      <AboutAuthority {...props} />
      <LocationField label="Called from" line={props.authority.from.line} {...bind("at")} />
      <Show when={props.authority.kind !== "occupancy" && props.authority.movement === "proceeds"}>
        <ChoiceField label="And is" choices={CALLS} {...bind("is")} />
      </Show>
    </CommandForm>
  );
}

/** Manual 2.1 */
export function StrikeCallForm(props: OnDiagram) {
  const { network } = useWorkplace();
  const calls = () =>
    Object.fromEntries(props.authority.calls.map((call) => [call.entry, callText(call, network().timeZone)]));
  const { values, bind } = createFields({
    entry: String(untrack(() => props.authority.calls.at(-1)?.entry)),
    reason: "",
  });
  const body = () => ({ authority: props.authority.id, entry: Number(values.entry), reason: given(values.reason) });
  return (
    <CommandForm diagram={props.diagram} order={() => order("strike-authority-call", body())} submit="Strike through">
      <AboutAuthority {...props} />
      <ChoiceField label="The wrong call" choices={choicesOf(calls())} {...bind("entry")} />
      <TextField label="Reason" {...bind("reason")} />
    </CommandForm>
  );
}

/** Manual 12.5, 9.1.1 */
export function WithdrawForm(props: OnDiagram) {
  const { values, bind } = createFields({ reason: "" });
  const body = () => ({ authority: props.authority.id, reason: given(values.reason) });
  return (
    <CommandForm
      diagram={props.diagram}
      order={() => order("withdraw-authority", body())}
      submit={props.authority.issued ? "It was not acted on: withdraw it" : "Non-issue it"}
    >
      <AboutAuthority {...props} />
      <TextField label="Reason" {...bind("reason")} />
    </CommandForm>
  );
}
