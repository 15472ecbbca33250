import { createMemo, createSignal, For, Show } from "solid-js";
import { MINUTE_MS } from "#shared/base/units.ts";
import { controlHasMovedSince, handoverEndedAt } from "#shared/handover/standing.ts";
import { type Handover, isOpenHandover, sideOf } from "#shared/model/handover.ts";
import { areaNames } from "#shared/network/lookup.ts";
import { certifyHandover } from "#shared/print/certificate-pages.ts";
import { order } from "#shared/railway/commands.ts";
import { Button } from "#web/ui/Button.tsx";
import { CommandButton, FormButton } from "#web/workplace/buttons.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { HandoverWalk } from "./HandoverWalk.tsx";
import { noteLiveTimes } from "./own-pack.ts";
import { Releases } from "./Releases.tsx";
import { CertificateButtons } from "./SaveButtons.tsx";
import { SignOnWalk } from "./SignOnWalk.tsx";
import { StartHandover } from "./StartHandover.tsx";
import { Takeovers } from "./Takeovers.tsx";
import "./handover.css";

const OUTCOME_SHOWN_MS = 10 * MINUTE_MS;

function Outcome(props: { diagram: string; handover: Handover }) {
  const { network, clock } = useWorkplace();
  const [read, setRead] = createSignal(false);
  const words = () => {
    const { accepted, abandoned, areas, incoming, outgoing, apart } = props.handover;
    const at = clock(handoverEndedAt(props.handover));
    return accepted
      ? `${incoming.name} took control of ${areaNames(network(), areas)} from ${outgoing.name} at ${at}.`
      : `The handover was abandoned at ${at} (${abandoned?.reason}). ${apart?.authorised ? "The areas are unattended." : "Control has not moved."}`;
  };
  return (
    <Show when={!read()}>
      <section class="handover stack" aria-label="Handover over">
        <h2>{props.handover.accepted ? "Handover complete" : "Handover abandoned"}</h2>
        <p role="status">{words()}</p>
        <Show when={certifyHandover(network(), props.diagram, props.handover)}>
          {(certified) => <CertificateButtons certified={certified()} />}
        </Show>
        <div class="buttons">
          <Button label="Close" onClick={() => setRead(true)} />
        </div>
      </section>
    </Show>
  );
}

function Requests() {
  const { diagrams, me, held, network } = useWorkplace();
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
                <CommandButton diagram={diagram} order={order("request-handover", { desk: request.desk, areas: [] })}>
                  Withdraw
                </CommandButton>
              }
            >
              <FormButton title="Hand over" class="primary" Form={StartHandover} given={{ request }} />
            </Show>
          </div>
        </section>
      )}
    </For>
  );
}

/** The user's handovers. A desk with several diagrams signs them one after another, so one is walked at a time. */
export function Handovers() {
  const workplace = useWorkplace();
  const { diagrams, me, minute } = workplace;
  noteLiveTimes(workplace);
  const own = createMemo(() =>
    diagrams().flatMap(({ id, state }) =>
      Object.values(state().handovers).flatMap((handover) =>
        sideOf(handover, me.user) ? [{ diagram: id, handover }] : [],
      ),
    ),
  );
  const open = () =>
    own().filter(({ handover }) => isOpenHandover(handover) && (!handover.apart || handover.incoming.user === me.user));
  // Once control has moved again, a handover's outcome would mislead.
  const ended = () =>
    own()
      .filter(({ handover }) => handoverEndedAt(handover) > minute() - OUTCOME_SHOWN_MS)
      .filter(({ diagram, handover }) => !controlHasMovedSince(workplace.situation(diagram).state, handover))
      .sort((a, b) => handoverEndedAt(a.handover) - handoverEndedAt(b.handover));
  const last = createMemo(() => ended().at(-1), undefined, { equals: (a, b) => a?.handover === b?.handover });
  return (
    <>
      <Requests />
      <SignOnWalk />
      <Takeovers />
      <Releases />
      <Show
        when={open()[0]}
        fallback={
          <Show when={last()} keyed>
            {(one) => <Outcome {...one} />}
          </Show>
        }
      >
        {(first) => <HandoverWalk diagram={first().diagram} handover={first().handover} more={open().length - 1} />}
      </Show>
    </>
  );
}
