import { Navigate } from "@solidjs/router";
import { Show } from "solid-js";
import { diagramsOfUser } from "#shared/railway/overview.ts";
import { useShift } from "#web/live/shift.ts";

/** Each person starts where they work: a controller on duty, at their desk. An empty installation needs its railway first. */
export function Home() {
  const { me, desks, overview, can } = useShift();
  const home = () => {
    if (desks.refusal()?.code === "no-network" && can("administer")) return "/admin";
    if (can("control")) return diagramsOfUser(overview(), me.user).length > 0 ? "/desk" : "/desks";
    return can("manage-desks") ? "/board" : can("keep-register") ? "/signal-box" : "/desks";
  };
  return (
    <Show when={desks.value() ?? desks.refusal()}>
      <Navigate href={home()} />
    </Show>
  );
}
