import { A, Navigate, useParams } from "@solidjs/router";
import { createMemo, createSignal, For, Match, Show, Switch } from "solid-js";
import { type SitedBox, sitedBoxes } from "#shared/subjects/signal-box/box.ts";
import { standingBlockings } from "#shared/subjects/signal-box/state.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { ScreenTitle } from "#web/ui/ScreenTitle.tsx";
import { createWorkplace } from "#web/workplace/create-workplace.ts";
import { useWorkplace, WorkplaceContext } from "#web/workplace/workplace.ts";
import { Blockings } from "./Blockings.tsx";
import { OfferRelief, SwitchOut, TakeCharge } from "./duty-forms.tsx";
import { Register } from "./Register.tsx";
import { DueTrains, RemarkForm, TimeForm } from "./register-forms.tsx";
import "./signal-box.css";

function OnDuty(props: { box: SitedBox }) {
  const [doing, setDoing] = createSignal<"relief" | "switching-out">();
  const back = () => setDoing();
  const Back = () => <Button label="Back" onClick={back} />;
  return (
    <Switch>
      <Match when={doing() === "relief"}>
        <OfferRelief box={props.box} onDone={back} buttons={<Back />} />
      </Match>
      <Match when={doing() === "switching-out"}>
        <SwitchOut box={props.box} buttons={<Back />} />
      </Match>
      <Match when={!doing()}>
        <TimeForm box={props.box} />
        <DueTrains box={props.box} />
        <RemarkForm box={props.box} />
        <div class="buttons">
          <Button label="Give the box over…" onClick={() => setDoing("relief")} />
          <Button label="Switch out…" onClick={() => setDoing("switching-out")} />
        </div>
      </Match>
    </Switch>
  );
}

function Working(props: { box: SitedBox }) {
  const { me, situation, clock, can } = useWorkplace();
  const state = () => situation(props.box.diagram).state;
  const signaller = () => state().signalBoxes[props.box.id]?.signaller;
  const onDuty = () => signaller()?.user === me.user;
  const controller = () => props.box.areas.map(({ id }) => state().holders[id]).find(Boolean);
  return (
    <div class="page signal-box">
      <ScreenTitle>
        <h1>{props.box.name} signal box</h1>
        <span class="clipped" role="status" aria-label="Signal box">
          <Show when={signaller()} fallback="Switched out">
            {(one) => (
              <>
                Switched in: {one().name}, from {clock(one().since)}
              </>
            )}
          </Show>
        </span>
        <span class="clipped muted">Train Control: {controller()?.name ?? "unattended"}</span>
      </ScreenTitle>
      <Show when={can("keep-register")}>
        <div class="signal-box-side column">
          <Show when={standingBlockings(state(), props.box.id).length > 0}>
            <section class="card stack" aria-label="Blocking">
              <h2>For Train Control</h2>
              <Blockings box={props.box} />
            </section>
          </Show>
          <Show when={onDuty()} fallback={<TakeCharge box={props.box} />}>
            <OnDuty box={props.box} />
          </Show>
        </div>
      </Show>
      <Register box={props.box} onDuty={onDuty()} />
    </div>
  );
}

function OneBox(props: { box: SitedBox }) {
  const diagram = createMemo(() => props.box.diagram);
  const { workplace, loaded, everLoaded, faults } = createWorkplace(() => [diagram()]);
  return (
    <WorkplaceContext.Provider value={workplace}>
      <Show when={faults()[0] ?? (everLoaded() && !loaded() && "The register is loading, and may be out of date.")}>
        {(words) => (
          <p class="strip danger" role="alert">
            {words()}
          </p>
        )}
      </Show>
      <Show when={everLoaded()} fallback={<p class="screen-notice stack">Loading the register…</p>}>
        <Working box={props.box} />
      </Show>
    </WorkplaceContext.Provider>
  );
}

export default function SignalBoxScreen() {
  const params = useParams();
  const { network } = useShift();
  const boxes = createMemo(() => sitedBoxes(network()));
  return (
    <Switch
      fallback={
        <div class="screen-notice stack">
          <p>{boxes().length > 0 ? "Choose a signal box." : "This network has no signal box."}</p>
          <For each={boxes()}>
            {({ id, name }) => (
              <A class="button" href={`/signal-box/${id}`}>
                {name}
              </A>
            )}
          </For>
        </div>
      }
    >
      <Match when={boxes().find(({ id }) => id === params.box)}>{(box) => <OneBox box={box()} />}</Match>
      <Match when={!params.box && boxes().length === 1}>
        <Navigate href={`/signal-box/${boxes()[0]?.id}`} />
      </Match>
    </Switch>
  );
}
