import { Show } from "solid-js";
import type { Person } from "#shared/ledger/roles.ts";
import { freeControllers, type Holdings } from "#shared/model/holdings.ts";
import type { DeskSummary } from "#shared/railway/board.ts";
import { kindOfMove } from "#shared/railway/shift-log/move-choices.ts";
import { useShift } from "#web/live/shift.ts";
import { Form } from "#web/ui/Form.tsx";
import { ChoiceField, createFields, given, personChoices, TextField } from "#web/ui/fields.tsx";

export const freeControllerChoices = (people: Person[], holdings: Holdings, areas?: readonly string[]) => [
  { value: "", label: "Choose a controller" },
  ...personChoices(freeControllers(people, holdings, areas)),
];

export function MoveForm(props: {
  holdings: Holdings;
  to: DeskSummary;
  areas: string[];
  whole: boolean;
  over: boolean;
  onDone(): void;
}) {
  const { people, sendToLog } = useShift();
  const { values, bind } = createFields({ user: "", reason: "", rostering: "", metro: "", workload: "", despite: "" });
  const merges = () => kindOfMove(props.whole, props.to.controllers) === "merger";
  const choices = () =>
    props.to.controllers.length > 0
      ? personChoices(props.to.controllers)
      : freeControllerChoices(people(), props.holdings);
  const taker = () => choices().find(({ value }) => value === values.user) ?? choices()[0];
  const body = () => ({
    areas: props.areas,
    to: { user: taker()?.value, desk: props.to.id },
    reason: given(values.reason),
  });
  const assessment = () => ({
    rostering: given(values.rostering),
    metro: given(values.metro),
    workload: given(values.workload),
    despite: given(values.despite),
  });
  return (
    <Form
      quiet
      onSubmit={() =>
        merges() ? sendToLog("propose-merger", { ...body(), ...assessment() }) : sendToLog("rebalance", body())
      }
      submit={merges() ? `Put the merger to ${taker()?.label}` : "Order the rebalancing"}
      onDone={props.onDone}
    >
      <h3>{merges() ? "Propose the merger" : "Rebalance"}</h3>
      <Show when={props.to.controllers.length !== 1}>
        <ChoiceField label="Controller" choices={choices()} {...bind("user")} name="to.user" />
      </Show>
      <TextField label="Reason" required {...bind("reason")} />
      <Show when={merges()}>
        <TextField label="Rostering options exhausted" placeholder="What was tried" {...bind("rostering")} />
        <TextField label="Response to metro disruption" {...bind("metro")} />
        <TextField label="Assessment of the workload" {...bind("workload")} />
        <Show when={props.over}>
          <TextField label="Why the estimate is too high" hint="Or cancel activity first" {...bind("despite")} />
        </Show>
      </Show>
    </Form>
  );
}
