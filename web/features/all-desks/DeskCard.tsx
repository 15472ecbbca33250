import { A, useNavigate } from "@solidjs/router";
import { For, Show } from "solid-js";
import { Refusal } from "#shared/base/refusal.ts";
import { areasByDiagram, diagramsOfAreas } from "#shared/model/holdings.ts";
import type { Area, Desk } from "#shared/network/network.ts";
import { order } from "#shared/railway/commands.ts";
import { signOnPath } from "#web/features/handover/SignOnWalk.tsx";
import { useShift } from "#web/live/shift.ts";
import { createAction } from "#web/ui/action.ts";
import { Button } from "#web/ui/Button.tsx";
import { RefusalNote } from "#web/ui/RefusalNote.tsx";

/** `seat` is the desk at which the user would work it. */
export function DeskCard(props: { desk: Desk; seat: string }) {
  const { me, overview, send, desks, network, clock, can } = useShift();
  const navigate = useNavigate();

  const areas = () => network().areas.filter(({ id }) => props.desk.areas.includes(id));
  const holderOf = (area: Area) => overview().find(({ id }) => id === area.diagram)?.holders[area.id];
  const isAway = (area: Area) => overview().some(({ released = [] }) => released.includes(area.id));
  const free = () => areas().filter((area) => !holderOf(area) && !isAway(area));
  const others = () => areas().filter((area) => (holderOf(area)?.user ?? me.user) !== me.user);

  const { run: sendFor, refusal } = createAction(async (command: "sign-on" | "request-handover", some: Area[]) => {
    for (const { diagram, areas } of areasByDiagram(
      network(),
      some.map(({ id }) => id),
    )) {
      const answer = await send(diagram, order(command, { desk: props.seat, areas }));
      if (answer instanceof Refusal)
        return answer.code === "not-signed-for" ? navigate(signOnPath(diagram, props.seat, areas)) : answer;
    }
    await desks.refresh();
    return navigate("/desk");
  });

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
                  {(holder) => (
                    <>
                      {holder().name}, from {clock(holder().since)}
                    </>
                  )}
                </Show>
              </dd>
            </div>
          )}
        </For>
      </dl>
      <RefusalNote refusal={refusal()} />
      <div class="buttons">
        <Show when={can("control") && free().length > 0}>
          <Button label="Take the desk" class="primary" onClick={() => sendFor("sign-on", free())} />
        </Show>
        <Show when={can("control") && others().length > 0}>
          <Button
            label="Ask for a handover"
            classList={{ primary: free().length === 0 }}
            onClick={() => sendFor("request-handover", others())}
          />
        </Show>
        <For each={diagramsOfAreas(network(), props.desk.areas)}>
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
