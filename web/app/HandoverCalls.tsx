import { A, useLocation } from "@solidjs/router";
import { For, Show } from "solid-js";
import { useShift } from "#web/live/shift.ts";

/** Requests reach the person concerned on whatever screen they have open. At their desk, the desk shows them. */
export function HandoverCalls() {
  const { me, overview } = useShift();
  const location = useLocation();
  const calls = () =>
    overview().flatMap(({ holders, handovers, requests }) => [
      ...handovers
        .filter(({ incoming }) => incoming.user === me.user)
        .map(({ outgoing }) => `${outgoing.name} is handing over to you.`),
      ...handovers
        .filter(({ outgoing }) => outgoing.user === me.user)
        .map(({ incoming }) => `You are handing over to ${incoming.name}.`),
      ...requests
        .filter(({ areas }) => areas.some((area) => holders[area]?.user === me.user))
        .map(({ name }) => `${name} asks you to hand over.`),
    ]);
  return (
    <Show when={location.pathname !== "/desk"}>
      <For each={[...new Set(calls())]}>
        {(words) => (
          <p class="strip" role="status">
            <b>{words}</b>
            <A class="button primary" href="/desk">
              Go to the desk
            </A>
          </p>
        )}
      </For>
    </Show>
  );
}
