import { createSignal, Show } from "solid-js";
import { invalid, orThrow } from "#shared/base/refusal.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { HandoverRequest } from "#shared/model/handover.ts";
import { areasByDiagram, deskOfUser, holdingsOf, reliefDesk } from "#shared/model/holdings.ts";
import { order } from "#shared/railway/commands.ts";
import { Form } from "#web/ui/Form.tsx";
import { ChoiceField, createFields, given, TextField } from "#web/ui/fields.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { otherControllers } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { AreaChoice, deskChoices } from "./choices.tsx";

/** Some of the user's areas, and one command for each diagram that they are on. */
function createAreaChoice(first?: readonly string[]) {
  const { held, network, send, trial, closeForm } = useWorkplace();
  const [chosen, setChosen] = createSignal(held().filter((id) => !first || first.includes(id)));

  async function sendForEach(orderFor: (areas: string[]) => Order) {
    const groups = areasByDiagram(network(), chosen());
    if (groups.length === 0) throw invalid("malformed", held().length > 0 ? "Choose an area." : "You hold no area.");
    const orders = groups.map((group) => ({ ...group, order: orderFor(group.areas) }));
    for (const { diagram, order } of orders) orThrow(trial(diagram, order));
    for (const { diagram, areas, order } of orders) {
      orThrow(await send(diagram, order));
      setChosen(chosen().filter((id) => !areas.includes(id)));
    }
    closeForm();
  }

  const Areas = () => <AreaChoice from={held()} value={chosen()} onChange={setChosen} />;
  return { Areas, sendForEach };
}

const PROCESSES = [
  { value: "primary", label: "Remote, on the live sheet" },
  { value: "desk", label: "At this desk, face to face" },
  { value: "secondary", label: "Remote, strictly one item at a time" },
] as const;

export function StartHandover(props: Partial<FormStart> & { request?: HandoverRequest }) {
  const workplace = useWorkplace();
  const { network, me, diagrams } = workplace;
  const controllers = () => otherControllers(workplace);
  const states = () => diagrams().map(({ state }) => state());
  const { Areas, sendForEach } = createAreaChoice(props.request?.areas);
  const { values, bind } = createFields({
    user: props.request?.user ?? controllers()[0]?.value ?? "",
    desk: props.request?.desk ?? reliefDesk(network()),
    process: "primary" as (typeof PROCESSES)[number]["value"],
    recording: "",
  });
  const begin = () =>
    sendForEach((areas) =>
      order("start-handover", {
        areas,
        to: {
          user: values.user,
          desk: (values.process === "desk" && deskOfUser(holdingsOf(states()), me.user)) || values.desk,
        },
        process: values.process,
        recording: given(values.recording),
      }),
    );
  return (
    <Form submit="Start the handover" onSubmit={begin}>
      <ChoiceField label="Incoming controller" choices={controllers()} {...bind("user")} />
      <ChoiceField
        label="Process"
        choices={PROCESSES}
        hint="With no live sheet, make a handover pack instead"
        {...bind("process")}
      />
      <Show when={values.process !== "desk"}>
        <ChoiceField label="Their desk" choices={deskChoices(network())} {...bind("desk")} />
        <TextField
          label="Recording"
          hint="The recorded call's reference"
          autofocus={!!props.request}
          {...bind("recording")}
        />
      </Show>
      <Areas />
    </Form>
  );
}

export function LeaveForm() {
  const { Areas, sendForEach } = createAreaChoice();
  return (
    <Form submit="Leave unattended" onSubmit={() => sendForEach((areas) => order("leave-areas", { areas }))}>
      <p>Whoever signs on next must sign for all that you leave in effect.</p>
      <Areas />
    </Form>
  );
}
