import { A, useNavigate } from "@solidjs/router";
import { createSignal, For, Show } from "solid-js";
import type { Area, Desk } from "#shared/network/network.ts";
import { may } from "#shared/people/roles.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { clockTime } from "#shared/time/days.ts";
import { RefusalNote } from "../forms/RefusalNote.tsx";
import { signOnPath } from "../handover/SignOnWalk.tsx";
import { useNetwork, useShift } from "../live/shift.ts";

/** `seat` is the desk at which the user would work it. */
export function DeskCard(props: { desk: Desk; seat: string }) {
  const { me, overview, send, desks } = useShift();
  const network = useNetwork();
  const navigate = useNavigate();
  const [refusal, setRefusal] = createSignal<Refusal>();

  const areas = () => network().areas.filter(({ id }) => props.desk.areas.includes(id));
  const diagramsOf = (some: Area[]) => [...new Set(some.map(({ diagram }) => diagram))];
  const holderOf = (area: Area) => overview().find(({ id }) => id === area.diagram)?.holders[area.id];
  const isAway = (area: Area) => overview().some(({ released = [] }) => released.includes(area.id));
  const free = () => areas().filter((area) => !holderOf(area) && !isAway(area));
  const others = () => areas().filter((area) => (holderOf(area)?.user ?? me.user) !== me.user);

  async function sendFor(command: string, some: Area[]) {
    for (const diagram of diagramsOf(some)) {
      const ids = some.filter((area) => area.diagram === diagram).map(({ id }) => id);
      const answer = await send({ diagram, command, body: { desk: props.seat, areas: ids } });
      if (answer instanceof Refusal)
        return answer.code === "not-signed-for" ? navigate(signOnPath(diagram, props.seat, ids)) : setRefusal(answer);
    }
    await desks.refresh();
    navigate("/desk");
  }

  return (
    <article class="card stack" aria-label={`${props.desk.name} desk`}>
      <h3>{props.desk.name}</h3>
      <dl class="grow">
        <For each={areas()}>
          {(area) => (
            <div>
              <dt>{area.name}</dt>
              <dd classList={{ muted: !holderOf(area) }}>
                <Show when={holderOf(area)} fallback={isAway(area) ? "With another installation" : "Unattended"}>
                  {(holder) => `${holder().name}, from ${clockTime(holder().since, network().timeZone)}`}
                </Show>
              </dd>
            </div>
          )}
        </For>
      </dl>
      <RefusalNote refusal={refusal()} />
      <div class="buttons">
        <Show when={may(me, "control") && free().length > 0}>
          <button type="button" class="primary" onClick={() => sendFor("sign-on", free())}>
            Take the desk
          </button>
        </Show>
        <Show when={may(me, "control") && others().length > 0}>
          <button
            type="button"
            classList={{ primary: free().length === 0 }}
            onClick={() => sendFor("request-handover", others())}
          >
            Ask for a handover
          </button>
        </Show>
        <For each={diagramsOf(areas())}>
          {(diagram) => (
            <A class="button" href={`/sheet/${diagram}`}>
              Watch
            </A>
          )}
        </For>
      </div>
    </article>
  );
}
