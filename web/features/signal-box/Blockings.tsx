import { For, Show } from "solid-js";
import { order } from "#shared/railway/commands.ts";
import { blockingStatus } from "#shared/subjects/signal-box/blocking.ts";
import type { SitedBox } from "#shared/subjects/signal-box/box.ts";
import { type Blocking, standingBlockings } from "#shared/subjects/signal-box/state.ts";
import { CommandButton } from "#web/workplace/buttons.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** The blocking that stands at a box, with the next step for whichever end the user is at. */
export function Blockings(props: { box: SitedBox }) {
  const { me, held, network, situation } = useWorkplace();
  const state = () => situation(props.box.diagram).state;
  function nextStep({ applied, released }: Blocking) {
    if (state().signalBoxes[props.box.id]?.signaller.user === me.user) {
      if (released) return { command: "remove-blocking", label: "It is off" } as const;
      if (!applied) return { command: "confirm-blocking", label: "It is applied" } as const;
    }
    const controls = props.box.areas.some(({ id }) => held().includes(id));
    return controls && !released ? ({ command: "release-blocking", label: "Release" } as const) : undefined;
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
                <CommandButton diagram={props.box.diagram} order={order(step().command, { blocking: blocking.id })}>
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
