import { createEffect, createMemo, For, Index, Match, onCleanup, Show, Switch } from "solid-js";
import { type Handover, isPrepared, type Side, sideOf } from "#shared/control/handover.ts";
import { findingsOn, type WalkItem, walkOf } from "#shared/control/walk.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { areaNames } from "./area-names.ts";
import { askWhy, Signing, StepButton } from "./steps.tsx";

export interface Part {
  diagram: string;
  handover: Handover;
  side: Side;
}

const BOOK_ON = [
  "I have checked the bulletins and rule alerts.",
  "My Train Control systems are on and working.",
  "I can see this sheet and the signalling panel.",
];

function Preparation(props: Part) {
  const { situation, select, minute } = useWorkplace();
  const findings = () => findingsOn({ ...situation(props.diagram), now: minute() }, props.handover.areas);
  return (
    <>
      <h3>Preparation</h3>
      <Show
        when={props.side === "outgoing"}
        fallback={
          <ul class="lines">
            {BOOK_ON.map((line) => (
              <li>{line}</li>
            ))}
          </ul>
        }
      >
        <ul class="rows">
          <Index each={findings()} fallback={<li>Plotline finds nothing to mend.</li>}>
            {(finding) => (
              <li>
                <button type="button" class="row caution" onClick={() => select(finding().about)}>
                  {finding().text}
                </button>
              </li>
            )}
          </Index>
        </ul>
      </Show>
      <StepButton
        {...props}
        command="confirm-preparation"
        by={props.handover.prepared[props.side] ? otherSide(props.side) : props.side}
        waitsTo="prepare"
      >
        I am ready
      </StepButton>
    </>
  );
}

const otherSide = (side: Side): Side => (side === "outgoing" ? "incoming" : "outgoing");

function Briefing(props: Part & { item: WalkItem }) {
  const workplace = useWorkplace();
  const toBrief = () => props.item.stage === "to-brief";
  const query = () =>
    askWhy(workplace, props, { title: "Query", command: "query-item", field: "query", body: { item: props.item.id } });
  return (
    <>
      <article class="handover-item stack" aria-label="Item" aria-live="polite">
        <h3>
          <span class="muted">{props.item.kind}</span> {props.item.title}
        </h3>
        <Show when={props.item.changed}>
          <p class="caution">This has changed since it was briefed.</p>
        </Show>
        <Show when={props.handover.queries[props.item.id]}>{(asked) => <p class="caution">Query: {asked()}</p>}</Show>
        <For each={props.item.lines}>{(line) => <p>{line}</p>}</For>
      </article>
      <StepButton
        {...props}
        command={toBrief() ? "brief-item" : "repeat-item"}
        body={{ item: props.item.id }}
        by={toBrief() ? "outgoing" : "incoming"}
        waitsTo={toBrief() ? "brief it" : "repeat it back"}
      >
        {props.side === "outgoing" ? "Briefed" : "Repeated back"}
      </StepButton>
      <Show when={props.side === "incoming" && !toBrief()}>
        <button type="button" onClick={query}>
          Query it…
        </button>
      </Show>
    </>
  );
}

/** A guided walk down the sheet. It is read from the record alone, so both screens, and a reloaded one, agree. */
export function HandoverWalk(props: { diagram: string; handover: Handover; more: number }) {
  const workplace = useWorkplace();
  const { me, network, situation, spotlight, select } = workplace;
  const part = (): Part => ({
    diagram: props.diagram,
    handover: props.handover,
    side: sideOf(props.handover, me.user) ?? "incoming",
  });
  const walk = createMemo(() => walkOf(situation(props.diagram), props.handover));
  const done = () => walk().items.filter(({ stage }) => stage === "done").length;
  const current = () => (isPrepared(props.handover) ? walk().current : undefined);
  createEffect(() => spotlight(current()?.at && current()?.id));
  onCleanup(() => spotlight(undefined));

  return (
    <section class="handover stack" aria-label="Handover">
      <header>
        <h2>
          {part().side === "outgoing"
            ? `Handing over to ${props.handover.incoming.name}`
            : `Taking over from ${props.handover.outgoing.name}`}
        </h2>
        <small>
          {areaNames(network(), props.handover.areas)}
          {props.more > 0 && `, then ${props.more} more`}. {props.handover.outgoing.name} is in control.
        </small>
      </header>
      <Show when={props.handover.restarts.length > 0}>
        <p class="caution">Started again after an emergency.</p>
      </Show>
      <label class="handover-progress">
        <progress value={done()} max={walk().items.length} />
        <span class="figures">
          {done()} of {walk().items.length} items
        </span>
      </label>
      <Switch fallback={<Signing {...part()} walk={walk()} />}>
        <Match when={!isPrepared(props.handover)}>
          <Preparation {...part()} />
        </Match>
        <Match when={current()}>{(item) => <Briefing {...part()} item={item()} />}</Match>
      </Switch>
      <details>
        <summary>All items</summary>
        <ul class="rows">
          <Index each={walk().items}>
            {(item) => (
              <li>
                <button
                  type="button"
                  class="row"
                  aria-current={item().id === current()?.id}
                  onClick={() => select(item().id)}
                >
                  <span class="grow">{`${item().kind} ${item().title}`}</span>
                  <small>{STAGES[item().stage]}</small>
                </button>
              </li>
            )}
          </Index>
        </ul>
      </details>
      <button
        type="button"
        class="plain muted"
        onClick={() =>
          askWhy(workplace, part(), { title: "Abandon the handover", command: "abandon-handover", field: "reason" })
        }
      >
        Abandon…
      </button>
    </section>
  );
}

const STAGES: Record<WalkItem["stage"], string> = { "to-brief": "to brief", "to-repeat": "to repeat", done: "✓ done" };
