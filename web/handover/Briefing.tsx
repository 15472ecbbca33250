import { Show } from "solid-js";
import type { WalkItem } from "#shared/control/walk.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { ItemCard } from "./ItemCard.tsx";
import { GuestSignIn } from "./Preparation.tsx";
import { actingFor, type Part, sharesScreen } from "./part.ts";
import { askWhy, StepButton } from "./StepButton.tsx";

const STEPS = {
  brief: { command: "brief-item", by: "outgoing", waitsTo: "brief it", children: "Briefed" },
  repeat: { command: "repeat-item", by: "incoming", waitsTo: "repeat it back", children: "Repeated back" },
  spoken: { command: "check-item", by: "incoming", children: "Checked and repeated back" },
  alone: { command: "check-item", by: "incoming", children: "Checked on the sheet" },
} as const;

function stepOf({ handover }: Part, item: WalkItem) {
  if (handover.apart) return handover.process === "takeover" ? STEPS.alone : STEPS.spoken;
  return item.stage === "to-brief" ? STEPS.brief : STEPS.repeat;
}

export function Briefing(props: Part & { item: WalkItem }) {
  const workplace = useWorkplace();
  const step = () => stepOf(props, props.item);
  const incoming = () => actingFor(props, "incoming");
  const query = () =>
    askWhy(workplace, props, {
      title: "Query",
      command: "query-item",
      field: "query",
      body: { item: props.item.id },
      token: incoming()?.token,
    });
  return (
    <>
      <ItemCard item={props.item}>
        <Show when={props.item.changed}>
          <p class="caution">This has changed since it was briefed.</p>
        </Show>
        <Show when={props.handover.queries[props.item.id]}>{(asked) => <p class="caution">Query: {asked()}</p>}</Show>
        <Show when={props.handover.apart?.pack && !props.item.changed && props.item.at}>
          <p class="caution">This is on the record here, and is not in the pack. If it has ended, clear it.</p>
        </Show>
      </ItemCard>
      <StepButton {...props} {...step()} body={{ item: props.item.id, revised: props.item.revised }} />
      <Show when={step() === STEPS.repeat}>
        <Show when={incoming()} fallback={sharesScreen(props) && <GuestSignIn {...props} />}>
          <button type="button" onClick={query}>
            Query it…
          </button>
        </Show>
      </Show>
    </>
  );
}
