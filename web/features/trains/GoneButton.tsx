import { Show } from "solid-js";
import { lastWordKey } from "#shared/model/presence/presence-words.ts";
import { order } from "#shared/railway/commands.ts";
import { isLeftOnTrack, type Located } from "#shared/subjects/trains/on-track.ts";
import { CommandButton } from "#web/workplace/buttons.tsx";
import { holdsAny } from "#web/workplace/on-sheets.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** Offered for a train that is left on the track, with nothing to take it further. */
export function GoneButton(props: { located: Located | undefined; shortcut?: string }) {
  const workplace = useWorkplace();
  const left = () =>
    props.located && isLeftOnTrack(props.located) && holdsAny(workplace, props.located.traffic.diagram)
      ? props.located
      : undefined;
  return (
    <Show when={left()}>
      {(train) => (
        <CommandButton
          diagram={train().traffic.diagram}
          order={order("remove-train", { train: train().presence.id, follows: lastWordKey(train().presence) })}
          name={`It has gone: ${train().presence.number}`}
          shortcut={props.shortcut}
        >
          It has gone
        </CommandButton>
      )}
    </Show>
  );
}
