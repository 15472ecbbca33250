import { For, Show } from "solid-js";
import { nameOfDesk } from "#shared/model/holdings.ts";
import { useShift } from "#web/live/shift.ts";
import { ActionButton } from "#web/ui/Button.tsx";
import { ForKeyed } from "#web/ui/ForKeyed.tsx";
import { CallStrip, GoTo, ToBoard } from "./CallStrip.tsx";
import { MoveCall } from "./MoveCall.tsx";
import { createMatters } from "./matters.ts";
import "./calls.css";

function Calls() {
  const { me, sendToLog, network, can } = useShift();
  const matters = createMatters();
  const unanswered = () =>
    can("manage-desks") ? Object.values(matters().overloads).filter(({ answer }) => !answer) : [];
  return (
    <>
      <For each={unanswered()}>
        {({ from, note }) => (
          <CallStrip
            tone="danger"
            words={`${from.name} is overloaded at the ${nameOfDesk(network(), from.desk)}.`}
            more={note}
          >
            <ToBoard />
          </CallStrip>
        )}
      </For>
      <Show when={matters().overloads[me.user]}>
        {(own) => (
          <CallStrip
            tone={own().answer ? undefined : "warning"}
            words={
              own().answer ? `${own().answer?.name} has answered.` : "Your overload call has not been answered yet."
            }
            more={own().answer?.support ?? "You may decline requests, and leave low-priority calls."}
          >
            <div class="buttons">
              <ActionButton act={() => sendToLog("end-overload", { controller: me.user })}>
                I can cope again
              </ActionButton>
            </div>
          </CallStrip>
        )}
      </Show>
      <ForKeyed each={Object.values(matters().reallocations)} by="id">
        {(move) => <MoveCall move={move()} holdings={matters().holdings} />}
      </ForKeyed>
      <For each={matters().signallerCalls.filter(({ user }) => user === me.user)}>
        {({ box, text }) => (
          <CallStrip tone="warning" words={text}>
            <GoTo path={`/signal-box/${box}`}>Go to the register</GoTo>
          </CallStrip>
        )}
      </For>
    </>
  );
}

/** What the Shift Log, or Train Control, is waiting for the user to do. Shown on every screen. */
export function DeskCalls() {
  const { edition } = useShift();
  return (
    <Show when={edition.value()}>
      <Calls />
    </Show>
  );
}
