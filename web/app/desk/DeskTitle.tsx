import { createEffect, createMemo, createSignal, onCleanup, Show } from "solid-js";
import { sameItems } from "#shared/base/records.ts";
import { areasOf, centreOf, deskOf, diagramOf } from "#shared/network/lookup.ts";
import { withLocks } from "#shared/railway/unsent.ts";
import { watchPresence } from "#web/live/watch-presence.ts";
import { ScreenTitle } from "#web/ui/ScreenTitle.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

const distinct = (names: string[]) => [...new Set(names)];

/** The names of the others who have any of these sheets open. The server stamps each name on what it relays. */
function createPeerNames() {
  const { diagrams, me, shift } = useWorkplace();
  const [names, setNames] = createSignal<string[]>([], { equals: sameItems });
  watchPresence(diagrams, shift.today, (rooms) => {
    const states = rooms.flatMap((room) => [...room.getStates().values()]);
    setNames(distinct(states.flatMap(({ user, name }) => (name && user !== me.user ? [name] : []))).sort());
  });
  return names;
}

/** Which desk this is, who is in control, and who else is here. */
export function DeskTitle() {
  const { network, diagrams, me, held, shift } = useWorkplace();
  const peers = createPeerNames();
  const holders = () =>
    diagrams().flatMap(({ id, state }) => {
      const { holders } = withLocks(state(), shift.unsent());
      return areasOf(network(), id).flatMap((area) => holders[area.id] ?? []);
    });
  const title = createMemo(() => {
    const desk = holders().find(({ user }) => user === me.user)?.desk;
    if (desk && network().desks.some(({ id }) => id === desk))
      return `${deskOf(network(), desk).name} desk, ${centreOf(network(), desk).name} centre`;
    return diagrams()
      .map(({ id }) => diagramOf(network(), id).name)
      .join(", ");
  });
  createEffect(() => {
    document.title = `${title()} · Plotline`;
    onCleanup(() => Object.assign(document, { title: "Plotline" }));
  });
  const isHolder = () => holders().some(({ user }) => user === me.user);
  const inControl = () => (isHolder() ? me.name : distinct(holders().map(({ name }) => name)).join(", "));
  // In a secondary handover the incoming controller inks the areas before signing for them.
  const copying = () => held().length > 0 && !isHolder();
  return (
    <ScreenTitle>
      <h1 class="clipped" title={title()}>
        {title()}
      </h1>
      <span class="clipped" role="status" aria-label="Control">
        <Show when={held().length === 0}>View only. </Show>
        <Show when={!copying() && inControl()} fallback={copying() ? "Taking over: not yet in control" : "Unattended"}>
          In control: <b>{inControl()}</b>
        </Show>
      </span>
      <Show when={peers().length > 0}>
        <span class="clipped muted" title={peers().join(", ")}>
          Also here: {peers().length > 2 ? peers().length : peers().join(", ")}
        </span>
      </Show>
    </ScreenTitle>
  );
}
