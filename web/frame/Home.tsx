import { Navigate } from "@solidjs/router";
import { Show } from "solid-js";
import { diagramsOfUser } from "#shared/control/overview.ts";
import { useShift } from "../live/shift.ts";

/** A controller who is on duty goes straight back to their desk. */
export function Home() {
  const { me, desks, overview } = useShift();
  return (
    <Show when={desks.value() ?? desks.refusal()}>
      <Navigate href={diagramsOfUser(overview(), me.user).length > 0 ? "/desk" : "/desks"} />
    </Show>
  );
}
