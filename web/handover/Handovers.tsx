import { createMemo, createSignal, For, Show } from "solid-js";
import { type Handover, isOpen, sideOf } from "#shared/control/handover.ts";
import { clockTime } from "#shared/time/days.ts";
import { MINUTE_MS } from "#shared/time/units.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { CommandButton } from "../forms/CommandButton.tsx";
import { areaNames } from "./area-names.ts";
import { HandoverWalk } from "./HandoverWalk.tsx";
import { StartHandover } from "./StartHandover.tsx";
import "./handover.css";

const OUTCOME_SHOWN_MS = 10 * MINUTE_MS;

function Outcome(props: { handover: Handover }) {
  const { network } = useWorkplace();
  const [read, setRead] = createSignal(false);
  const words = () => {
    const { accepted, abandoned, areas, incoming, outgoing } = props.handover;
    const at = clockTime((accepted ?? abandoned)?.at ?? 0, network().timeZone);
    return accepted
      ? `${incoming.name} took control of ${areaNames(network(), areas)} from ${outgoing.name} at ${at}.`
      : `The handover was abandoned at ${at} (${abandoned?.reason}). ${outgoing.name} is still in control.`;
  };
  return (
    <Show when={!read()}>
      <section class="handover stack" aria-label="Handover over">
        <h2>{props.handover.accepted ? "Handover complete" : "Handover abandoned"}</h2>
        <p role="status">{words()}</p>
        <div class="buttons">
          <button type="button" onClick={() => setRead(true)}>
            Close
          </button>
        </div>
      </section>
    </Show>
  );
}

function Requests() {
  const { diagrams, me, held, network, openForm } = useWorkplace();
  const requests = () =>
    diagrams().flatMap(({ id, state }) =>
      Object.values(state().handoverRequests).map((request) => ({ diagram: id, request })),
    );
  const concerned = () =>
    requests().filter(({ request }) => request.user === me.user || request.areas.some((id) => held().includes(id)));
  return (
    <For each={concerned()}>
      {({ diagram, request }) => (
        <section class="handover stack" aria-label="Handover asked for">
          <p role="status">
            <b>{request.user === me.user ? "You have" : `${request.name} has`} asked for</b>{" "}
            {areaNames(network(), request.areas)}.
          </p>
          <div class="buttons">
            <Show
              when={request.user !== me.user}
              fallback={
                <CommandButton diagram={diagram} command="request-handover" body={{ desk: request.desk, areas: [] }}>
                  Withdraw
                </CommandButton>
              }
            >
              <button
                type="button"
                class="primary"
                onClick={() => openForm("Hand over", () => <StartHandover request={request} />)}
              >
                Hand over…
              </button>
            </Show>
          </div>
        </section>
      )}
    </For>
  );
}

/** The user's handovers. A desk with several diagrams signs them one after another, so one is walked at a time. */
export function Handovers() {
  const { diagrams, me, minute } = useWorkplace();
  const own = createMemo(() =>
    diagrams().flatMap(({ id, state }) =>
      Object.values(state().handovers).flatMap((handover) =>
        sideOf(handover, me.user) ? [{ diagram: id, handover }] : [],
      ),
    ),
  );
  const open = () => own().filter(({ handover }) => isOpen(handover));
  const ended = () =>
    own()
      .map(({ handover }) => handover)
      .filter(({ accepted, abandoned }) => ((accepted ?? abandoned)?.at ?? 0) > minute() - OUTCOME_SHOWN_MS);
  return (
    <>
      <Requests />
      <Show
        when={open()[0]}
        fallback={<For each={ended().slice(-1)}>{(handover) => <Outcome handover={handover} />}</For>}
      >
        {(first) => <HandoverWalk diagram={first().diagram} handover={first().handover} more={open().length - 1} />}
      </Show>
    </>
  );
}
