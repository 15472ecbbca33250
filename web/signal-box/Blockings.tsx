import { For, Show } from "solid-js";
import { blockingStatus } from "#shared/signal-box/blocking.ts";
import type { SitedBox } from "#shared/signal-box/box.ts";
import { type Blocking, standingBlockings } from "#shared/signal-box/state.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { CommandButton } from "../forms/CommandButton.tsx";

/** The blocking that stands at a box, with the next step for whichever end the user is at. */
export function Blockings(props: { box: SitedBox }) {
  const { me, held, network, situation } = useWorkplace();
  const state = () => situation(props.box.diagram).state;
  function nextStep({ applied, released }: Blocking) {
    if (state().signalBoxes[props.box.id]?.signaller.user === me.user) {
      if (released) return { command: "remove-blocking", label: "It is off" };
      if (!applied) return { command: "confirm-blocking", label: "It is applied" };
    }
    const controls = props.box.areas.some(({ id }) => held().includes(id));
    return controls && !released ? { command: "release-blocking", label: "Release" } : undefined;
  }
  return (
    <For each={standingBlockings(state(), props.box.id)}>
      {(blocking) => (
        <div>
          <p>
            Blocking: <b>{blocking.what}</b>
          </p>
          <div class="buttons">
            <span>{blockingStatus(blocking, network().timeZone)}</span>
            <Show when={nextStep(blocking)}>
              {(step) => (
                <CommandButton diagram={props.box.diagram} command={step().command} body={{ blocking: blocking.id }}>
                  {step().label}
                </CommandButton>
              )}
            </Show>
          </div>
        </div>
      )}
    </For>
  );
}
