import { A, useNavigate } from "@solidjs/router";
import { createSignal, For, Show } from "solid-js";
import type { Area, Desk } from "#shared/network/network.ts";
import { may } from "#shared/people/roles.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { clockTime } from "#shared/time/days.ts";
import { RefusalNote } from "../forms/RefusalNote.tsx";
import { useNetwork, useShift } from "../live/shift.ts";

/** `seat` is the desk at which the user would work it. */
export function DeskCard(props: { desk: Desk; seat: string }) {
  const { me, overview, send, desks } = useShift();
  const network = useNetwork();
  const navigate = useNavigate();
  const [refusal, setRefusal] = createSignal<Refusal>();
  const [signedFor, setSignedFor] = createSignal<string[]>([]);

  const areas = () => network().areas.filter(({ id }) => props.desk.areas.includes(id));
  const diagramsOf = (some: Area[]) => [...new Set(some.map(({ diagram }) => diagram))];
  const holderOf = (area: Area) => overview().find(({ id }) => id === area.diagram)?.holders[area.id];
  const free = () => areas().filter((area) => !holderOf(area));
  const others = () => areas().filter((area) => (holderOf(area)?.user ?? me.user) !== me.user);
  const toSignFor = () => (refusal()?.code === "not-signed-for" ? refusal()?.extras.conflicts : undefined);

  async function sendFor(command: string, some: Area[], more = {}) {
    for (const diagram of diagramsOf(some)) {
      const ids = some.filter((area) => area.diagram === diagram).map(({ id }) => id);
      const answer = await send({ diagram, command, body: { desk: props.seat, areas: ids, ...more } });
      if (answer instanceof Refusal) return setRefusal(answer);
    }
    await desks.refresh();
    navigate("/desk");
  }
  const take = () => sendFor("sign-on", free(), { signedFor: setSignedFor([...signedFor(), ...(toSignFor() ?? [])]) });

  return (
    <article class="card stack" aria-label={`${props.desk.name} desk`}>
      <h3>{props.desk.name}</h3>
      <dl class="grow">
        <For each={areas()}>
          {(area) => (
            <div>
              <dt>{area.name}</dt>
              <dd classList={{ muted: !holderOf(area) }}>
                <Show when={holderOf(area)} fallback="Unattended">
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
          <button type="button" class="primary" onClick={take}>
            {toSignFor() ? "Sign for these and take the desk" : "Take the desk"}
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
