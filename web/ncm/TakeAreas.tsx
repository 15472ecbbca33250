import { useNavigate } from "@solidjs/router";
import { createSignal, Show } from "solid-js";
import { diagramsOfAreas, type Holdings } from "#shared/desks/holdings.ts";
import type { Progress } from "#shared/desks/shift-log/progress.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { useNetwork, useShift } from "../live/shift.ts";
import { ActButton } from "./steps.tsx";

/** The taker's way to what remains: asking for what is held, and signing on to what is not. */
export function TakeAreas(props: { progress: Progress; holdings: Holdings }) {
  const { me, send, overview, desks } = useShift();
  const network = useNetwork();
  const navigate = useNavigate();
  const [toSignFor, setToSignFor] = createSignal<string[]>([]);
  const underWay = () =>
    overview()
      .flatMap(({ handovers, requests }) => [...handovers, ...requests.filter(({ user }) => user === me.user)])
      .flatMap(({ areas }) => areas);
  const toAskFor = () => props.progress.remaining.filter((area) => props.holdings[area] && !underWay().includes(area));
  const unattended = () => props.progress.remaining.filter((area) => !props.holdings[area]);

  async function sendFor(command: string, wanted: string[], more = {}) {
    const { desk } = props.progress.taker;
    for (const diagram of diagramsOfAreas(network(), wanted)) {
      const areas = network().areas.flatMap((area) =>
        area.diagram === diagram && wanted.includes(area.id) ? area.id : [],
      );
      const answer = await send({ diagram, command, body: { desk, areas, ...more } });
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
        <ActButton primary act={() => sendFor("request-handover", toAskFor())}>
          Ask for the handover
        </ActButton>
      </Show>
      <Show when={unattended().length > 0}>
        <ActButton primary act={() => sendFor("sign-on", unattended(), { signedFor: toSignFor() })}>
          {toSignFor().length > 0 ? "Sign for these and sign on" : "Sign on"}
        </ActButton>
      </Show>
    </div>
  );
}
