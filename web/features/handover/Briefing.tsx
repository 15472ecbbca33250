import { Show } from "solid-js";
import type { WalkItem } from "#shared/handover/walk.ts";
import { order } from "#shared/railway/commands.ts";
import { Button } from "#web/ui/Button.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { ItemCard } from "./ItemCard.tsx";
import { GuestSignIn } from "./Preparation.tsx";
import { actingFor, type Participation, sharesScreen } from "./participation.ts";
import { askWhy, StepButton } from "./StepButton.tsx";

const STEPS = {
  brief: { command: "brief-item", by: "outgoing", waitsTo: "brief it", children: "Briefed" },
  repeat: { command: "repeat-item", by: "incoming", waitsTo: "repeat it back", children: "Repeated back" },
  spoken: { command: "check-item", by: "incoming", children: "Checked and repeated back" },
  alone: { command: "check-item", by: "incoming", children: "Checked on the sheet" },
} as const;

function stepOf({ handover }: Participation, item: WalkItem) {
  if (handover.apart) return handover.process === "takeover" ? STEPS.alone : STEPS.spoken;
  return item.stage === "to-brief" ? STEPS.brief : STEPS.repeat;
}

export function Briefing(props: Participation & { item: WalkItem }) {
  const workplace = useWorkplace();
  const step = () => stepOf(props, props.item);
  const incoming = () => actingFor(props, "incoming");
  const about = () => ({ handover: props.handover.id, item: props.item.id });
  function query() {
    const clicked = about();
    askWhy(workplace, props.diagram, {
      title: "Query",
      field: "query",
      order: (query) => order("query-item", { ...clicked, query }),
      token: incoming()?.token,
    });
  }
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
      <StepButton {...props} {...step()} order={order(step().command, { ...about(), revised: props.item.revised })} />
      <Show when={step() === STEPS.repeat}>
        <Show when={incoming()} fallback={sharesScreen(props) && <GuestSignIn {...props} />}>
          <Button label="Query it…" onClick={query} />
        </Show>
      </Show>
    </>
  );
}
