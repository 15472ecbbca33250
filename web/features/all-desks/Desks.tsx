import { A } from "@solidjs/router";
import { createSignal, For, Show } from "solid-js";
import { deskOfUser, holdingsOf } from "#shared/model/holdings.ts";
import { useShift } from "#web/live/shift.ts";
import { ChoiceField } from "#web/ui/fields.tsx";
import { DeskCard } from "./DeskCard.tsx";
import "./desks.css";

/** Every desk of every centre: who has it, and the way to take it or watch it. */
export function Desks() {
  const { me, overview, desks, network, can } = useShift();
  const [seat, setSeat] = createSignal("");
  const ownDesk = () => deskOfUser(holdingsOf(overview()), me.user);
  const seats = () => [
    { value: "", label: "The desk that I take" },
    ...network().desks.map(({ id, name }) => ({ value: id, label: `${name} desk` })),
  ];
  return (
    <div class="page">
      <header class="desks-head">
        <div class="grow">
          <h1>{network().name}</h1>
          <p class="muted">{network().notice}</p>
        </div>
        <Show when={can("control") && !ownDesk()}>
          <ChoiceField label="I am working at" name="seat" value={seat()} onChange={setSeat} choices={seats()} />
        </Show>
        <Show when={can("control")}>
          <A class="button" href="/secondary-handover">
            From a pack or paper
          </A>
        </Show>
      </header>
      <For each={desks.value() && network().centres}>
        {(centre) => (
          <section class="stack" aria-label={`${centre.name} centre`}>
            <h2>{centre.name} centre</h2>
            <div class="desk-cards">
              <For each={network().desks.filter((desk) => desk.centre === centre.id && desk.areas.length > 0)}>
                {(desk) => <DeskCard desk={desk} seat={ownDesk() ?? (seat() || desk.id)} />}
              </For>
            </div>
          </section>
        )}
      </For>
    </div>
  );
}
