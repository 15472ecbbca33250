import { useNavigate } from "@solidjs/router";
import { createSignal, Show } from "solid-js";
import { Refusal } from "#shared/base/refusal.ts";
import type { Order } from "#shared/ledger/command.ts";
import { areasByDiagram, type Holdings } from "#shared/model/holdings.ts";
import { order } from "#shared/railway/commands.ts";
import type { MoveProgress } from "#shared/railway/shift-log/progress.ts";
import { useShift } from "#web/live/shift.ts";
import { ActionButton } from "#web/ui/Button.tsx";

/** The taker's way to what remains: asking for what is held, and signing on to what is not. */
export function TakeAreas(props: { progress: MoveProgress; holdings: Holdings }) {
  const { me, send, overview, desks, network } = useShift();
  const navigate = useNavigate();
  const [toSignFor, setToSignFor] = createSignal<string[]>([]);
  const underWay = () =>
    overview()
      .flatMap(({ handovers, requests }) => [...handovers, ...requests.filter(({ user }) => user === me.user)])
      .flatMap(({ areas }) => areas);
  const toAskFor = () => props.progress.remaining.filter((area) => props.holdings[area] && !underWay().includes(area));
  const unattended = () => props.progress.remaining.filter((area) => !props.holdings[area]);

  const seat = (areas: string[]) => ({ desk: props.progress.taker.desk, areas });
  const askFor = () => sendFor(toAskFor(), (areas) => order("request-handover", seat(areas)));
  const signOn = () => sendFor(unattended(), (areas) => order("sign-on", { ...seat(areas), signedFor: toSignFor() }));

  async function sendFor(wanted: string[], orderFor: (areas: string[]) => Order) {
    for (const { diagram, areas } of areasByDiagram(network(), wanted)) {
      const answer = await send(diagram, orderFor(areas));
      if (!(answer instanceof Refusal)) continue;
      if (answer.code === "not-signed-for") setToSignFor([...toSignFor(), ...(answer.extras.conflicts ?? [])]);
      return answer;
    }
    await desks.refresh();
    return navigate("/desk");
  }

  return (
    <div class="buttons">
      <Show when={toAskFor().length > 0}>
        <ActionButton primary act={askFor}>
          Ask for the handover
        </ActionButton>
      </Show>
      <Show when={unattended().length > 0}>
        <ActionButton primary act={signOn}>
          {toSignFor().length > 0 ? "Sign for these and sign on" : "Sign on"}
        </ActionButton>
      </Show>
    </div>
  );
}
