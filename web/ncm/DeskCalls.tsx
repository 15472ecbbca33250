import { For, Show } from "solid-js";
import { nameOfDesk } from "#shared/desks/holdings.ts";
import { may } from "#shared/people/roles.ts";
import { useNetwork, useShift } from "../live/shift.ts";
import { MoveCall } from "./MoveCall.tsx";
import { createMatters, sendStep } from "./matters.ts";
import { GoTo, Strip, ToBoard } from "./Strip.tsx";
import { ActButton } from "./steps.tsx";
import "./calls.css";

function Calls() {
  const { me } = useShift();
  const network = useNetwork();
  const matters = createMatters();
  const unanswered = () =>
    may(me, "manage-desks") ? Object.values(matters().overloads).filter(({ answer }) => !answer) : [];
  return (
    <>
      <For each={unanswered()}>
        {({ from, note }) => (
          <Strip
            tone="danger"
            words={`${from.name} is overloaded at the ${nameOfDesk(network(), from.desk)}.`}
            more={note}
          >
            <ToBoard />
          </Strip>
        )}
      </For>
      <Show when={matters().overloads[me.user]}>
        {(own) => (
          <Strip
            tone={own().answer ? undefined : "warning"}
            words={
              own().answer ? `${own().answer?.name} has answered.` : "Your overload call has not been answered yet."
            }
            more={own().answer?.support ?? "You may decline requests, and leave low-priority calls."}
          >
            <div class="buttons">
              <ActButton act={() => sendStep("end-overload", { controller: me.user })}>I can cope again</ActButton>
            </div>
          </Strip>
        )}
      </Show>
      <For each={Object.keys(matters().reallocations)}>
        {(id) => (
          <Show when={matters().reallocations[id]}>
            {(move) => <MoveCall move={move()} holdings={matters().holdings} />}
          </Show>
        )}
      </For>
      <For each={matters().signallerCalls.filter(({ user }) => user === me.user)}>
        {({ box, text }) => (
          <Strip tone="warning" words={text}>
            <GoTo path={`/signal-box/${box}`}>Go to the register</GoTo>
          </Strip>
        )}
      </For>
    </>
  );
}

/** What the Shift Log, or Train Control, is waiting for the user to do. It is on every screen. */
export function DeskCalls() {
  const { edition } = useShift();
  return (
    <Show when={edition.value()}>
      <Calls />
    </Show>
  );
}
