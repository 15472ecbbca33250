import { createSignal, Show } from "solid-js";
import type { HandoverProcess, HandoverRequest } from "#shared/control/handover.ts";
import { invalid, Refusal } from "#shared/record/refusal.ts";
import type { FormStart } from "../desk/feature.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { ChoiceField, TextField } from "../forms/Field.tsx";
import { Form } from "../forms/Form.tsx";
import { createFields, given } from "../forms/fields.ts";
import { useShift } from "../live/shift.ts";
import { AreaChoice } from "./AreaChoice.tsx";
import { controllerChoices, deskChoices, reliefDesk } from "./choices.ts";

/** Some of the user's areas, and one command for each diagram that they are on. */
function createAreaChoice(first?: readonly string[]) {
  const { held, network, send, trial, closeForm } = useWorkplace();
  const [chosen, setChosen] = createSignal(held().filter((id) => !first || first.includes(id)));

  async function sendForEach(command: string, body: object = {}) {
    const areas = network().areas.filter(({ id }) => chosen().includes(id));
    if (areas.length === 0) throw invalid("malformed", held().length > 0 ? "Choose an area." : "You hold no area.");
    const orders = [...new Set(areas.map(({ diagram }) => diagram))].map((diagram) => ({
      diagram,
      body: { ...body, areas: areas.filter((area) => area.diagram === diagram).map(({ id }) => id) },
    }));
    for (const tried of orders.map((order) => trial(order.diagram, command, order.body)))
      if (tried instanceof Refusal) throw tried;
    for (const order of orders) {
      const answer = await send(order.diagram, command, order.body);
      if (answer instanceof Refusal) throw answer;
      setChosen(chosen().filter((id) => !order.body.areas.includes(id)));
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
  const { network, me, diagrams } = useWorkplace();
  const { people } = useShift();
  const controllers = () => controllerChoices(people(), [me.user]);
  const ownDesk = () =>
    diagrams()
      .flatMap(({ state }) => Object.values(state().holders))
      .find(({ user }) => user === me.user)?.desk;
  const { Areas, sendForEach } = createAreaChoice(props.request?.areas);
  const { values, bind } = createFields({
    user: props.request?.user ?? controllers()[0]?.value ?? "",
    desk: props.request?.desk ?? reliefDesk(network()),
    process: "primary" as HandoverProcess,
    recording: "",
  });
  const begin = () =>
    sendForEach("start-handover", {
      to: { user: values.user, desk: (values.process === "desk" && ownDesk()) || values.desk },
      process: values.process,
      recording: given(values.recording),
    });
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
    <Form submit="Leave unattended" onSubmit={() => sendForEach("leave-areas")}>
      <p>Whoever signs on next must sign for all that you leave in effect.</p>
      <Areas />
    </Form>
  );
}
