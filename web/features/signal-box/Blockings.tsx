import { For, Show } from "solid-js";
import { order } from "#shared/railway/commands.ts";
import { blockingStatus, nextBlockingStep } from "#shared/subjects/signal-box/blocking.ts";
import type { SitedBox } from "#shared/subjects/signal-box/box.ts";
import { standingBlockings } from "#shared/subjects/signal-box/state.ts";
import { CommandButton } from "#web/workplace/buttons.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

const LABELS = { "confirm-blocking": "It is applied", "release-blocking": "Release", "remove-blocking": "It is off" };

/** The blocking that stands at a box, with the next step for whichever end the user is at. */
export function Blockings(props: { box: SitedBox }) {
  const { me, held, network, situation } = useWorkplace();
  const state = () => situation(props.box.diagram).state;
  const part = () => ({
    isSignaller: state().signalBoxes[props.box.id]?.signaller.user === me.user,
    isController: props.box.areas.some(({ id }) => held().includes(id)),
  });
  return (
    <For each={standingBlockings(state(), props.box.id)}>
      {(blocking) => (
        <div>
          <p>
            Blocking: <b>{blocking.what}</b>
          </p>
          <div class="buttons">
            <span>{blockingStatus(blocking, network().timeZone)}</span>
            <Show when={nextBlockingStep(blocking, part())}>
              {(step) => (
                <CommandButton diagram={props.box.diagram} order={order(step(), { blocking: blocking.id })}>
                  {LABELS[step()]}
                </CommandButton>
              )}
            </Show>
          </div>
        </div>
      )}
    </For>
  );
}
