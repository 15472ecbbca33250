import { createEffect, createMemo, Index, Match, on, onCleanup, Show, Switch } from "solid-js";
import { dayBounds } from "#shared/base/time/days.ts";
import { freshnessText, mayBeBehind } from "#shared/handover/packs/cover-words.ts";
import { NEXT_DAY_ITEM, type WalkItem, walkOf } from "#shared/handover/walk.ts";
import { awaitsAuthority, type Handover, isPrepared, sideOf } from "#shared/model/handover.ts";
import { areaNames } from "#shared/network/lookup.ts";
import { order } from "#shared/railway/commands.ts";
import { Button } from "#web/ui/Button.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { Briefing } from "./Briefing.tsx";
import { WalkProgress } from "./ItemCard.tsx";
import { PackStep } from "./PackStep.tsx";
import { Preparation } from "./Preparation.tsx";
import type { Participation } from "./participation.ts";
import { Scan } from "./Scan.tsx";
import { SigningStep } from "./SigningStep.tsx";
import { askWhy } from "./StepButton.tsx";

const STAGES: Record<WalkItem["stage"], string> = { "to-brief": "to brief", "to-repeat": "to repeat", done: "✓ done" };

function standing({ process, apart, outgoing }: Handover): string {
  if (process === "takeover")
    return `Nobody is in control until you sign. ${apart?.authorised?.by}: ${apart?.authorised?.reason}.`;
  return `${outgoing.name} is in control${apart ? " until you sign" : ""}.`;
}

function AllItems(props: { items: WalkItem[]; current: string | undefined }) {
  const { select } = useWorkplace();
  return (
    <details>
      <summary class="muted">All items</summary>
      <ul class="rows">
        <Index each={props.items}>
          {(item) => (
            <li>
              <button
                type="button"
                class="row"
                aria-current={item().id === props.current}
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
  );
}

/** A guided walk down the sheet. It is read from the record alone, so both screens, and a reloaded one, agree. */
export function HandoverWalk(props: { diagram: string; handover: Handover; more: number }) {
  const workplace = useWorkplace();
  const { me, network, situation, spotlight, showTime, clock } = workplace;
  const part = (): Participation => ({
    diagram: props.diagram,
    handover: props.handover,
    side: sideOf(props.handover, me.user) ?? "incoming",
  });
  const walk = createMemo(() => walkOf(situation(props.diagram), props.handover));
  const done = () => walk().items.filter(({ stage }) => stage === "done").length;
  const current = () => (isPrepared(props.handover) ? walk().current : undefined);
  const zone = () => network().timeZone;

  createEffect(() => spotlight(current()?.at || current()?.inPack ? current()?.id : undefined));
  onCleanup(() => spotlight(undefined));
  const nextDay = createMemo(() => current()?.id === NEXT_DAY_ITEM && props.handover.nextDay?.day);
  createEffect(on(nextDay, (day) => day && showTime(dayBounds(day, zone()).start)));
  const ask = (title: string, command: "restart-handover" | "abandon-handover") => () => {
    const handover = props.handover.id;
    askWhy(workplace, props.diagram, {
      title,
      order: (reason) => order(command, { handover, reason }),
    });
  };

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
          {props.more > 0 && `, then ${props.more} more`}. {standing(props.handover)}
        </small>
      </header>
      <Show when={!isPrepared(props.handover) && props.handover.apart?.pack}>
        {(pack) => <p classList={{ caution: mayBeBehind(pack()) }}>{freshnessText(pack(), zone())}</p>}
      </Show>
      <Show when={props.handover.restarts.at(-1)}>
        {(last) => <p class="caution">Started again at {clock(last().at)}, after an emergency.</p>}
      </Show>
      <WalkProgress done={done()} of={walk().items.length} />
      <Switch fallback={<SigningStep {...part()} walk={walk()} />}>
        <Match when={!isPrepared(props.handover)}>
          <Preparation {...part()} />
        </Match>
        <Match when={current()?.inPack && current()}>{(item) => <PackStep {...part()} item={item()} />}</Match>
        <Match when={current()}>{(item) => <Briefing {...part()} item={item()} />}</Match>
      </Switch>
      <Show when={props.handover.process === "secondary" && props.handover.apart && !props.handover.apart.pack}>
        <Scan {...part()} />
      </Show>
      <AllItems items={walk().items} current={current()?.id} />
      <div class="buttons handover-breaks">
        <Show when={done() > 0 && !awaitsAuthority(props.handover)}>
          <Button
            label="Restart…"
            class="plain muted"
            onClick={ask("Restart after an emergency", "restart-handover")}
          />
        </Show>
        <Button label="Abandon…" class="plain muted" onClick={ask("Abandon the handover", "abandon-handover")} />
      </div>
    </section>
  );
}
