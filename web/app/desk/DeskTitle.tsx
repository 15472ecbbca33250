import { createEffect, createMemo, createSignal, onCleanup, Show } from "solid-js";
import { areasOf, centreOf, deskOf, diagramOf } from "#shared/network/lookup.ts";
import { withLocks } from "#shared/railway/unsent.ts";
import { sameItems } from "#web/live/open-diagram.ts";
import { useShift } from "#web/live/shift.ts";
import { ScreenTitle } from "#web/ui/ScreenTitle.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

const distinct = (names: string[]) => [...new Set(names)];

/** The names of the others who have any of these sheets open. The server stamps each name on what it relays. */
function createCompany() {
  const { diagrams, me } = useWorkplace();
  const { today } = useShift();
  const todays = () => diagrams().flatMap(({ sheets }) => sheets().filter(({ day }) => day === today()));
  const rooms = createMemo(() => todays().map(({ presence }) => presence), [], { equals: sameItems });
  const [names, setNames] = createSignal<string[]>([], { equals: sameItems });
  createEffect(() => {
    const states = () => rooms().flatMap((room) => [...room.getStates().values()]);
    const read = () =>
      setNames(distinct(states().flatMap(({ user, name }) => (name && user !== me.user ? [name] : []))).sort());
    for (const room of rooms()) {
      room.on("change", read);
      onCleanup(() => room.off("change", read));
    }
    read();
  });
  return names;
}

/** Which desk this is, who is in control, and who else is here. */
export function DeskTitle() {
  const { network, diagrams, me, held } = useWorkplace();
  const { unsent } = useShift();
  const company = createCompany();
  const holders = () =>
    diagrams().flatMap(({ id, state }) => {
      const { holders } = withLocks(state(), unsent());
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
      <Show when={company().length > 0}>
        <span class="clipped muted" title={company().join(", ")}>
          Also here: {company().length > 2 ? company().length : company().join(", ")}
        </span>
      </Show>
    </ScreenTitle>
  );
}
