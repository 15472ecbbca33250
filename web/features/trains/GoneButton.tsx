import { Show } from "solid-js";
import { lastWordKey } from "#shared/model/presence/presence-words.ts";
import { order } from "#shared/railway/commands.ts";
import { areasLastHeardIn, isLeftOnTrack, type Located } from "#shared/subjects/trains/on-track.ts";
import { CommandButton } from "#web/workplace/buttons.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** Offered for a train that is left on the track, with nothing to take it further. */
export function GoneButton(props: { located: Located | undefined; shortcut?: string }) {
  const workplace = useWorkplace();
  // `Show` keeps the first value that it is given, so this is not the whole of that moment's diagram.
  const left = () => {
    if (!props.located || !isLeftOnTrack(props.located)) return undefined;
    const { traffic, presence } = props.located;
    const { id, number } = presence;
    const isMine = areasLastHeardIn(props.located).some((area) => workplace.held().includes(area.id));
    return isMine && { diagram: traffic.diagram, id, number, follows: lastWordKey(presence) };
  };
  return (
    <Show when={left()}>
      {(train) => (
        <CommandButton
          diagram={train().diagram}
          order={order("remove-train", { train: train().id, follows: train().follows })}
          name={`It has gone: ${train().number}`}
          shortcut={props.shortcut}
        >
          It has gone
        </CommandButton>
      )}
    </Show>
  );
}
