import { For } from "solid-js";
import { LEGEND } from "#shared/railway/marks.ts";
import { SHEET_KEYS } from "#web/sheet/keys.ts";
import { Legend } from "#web/sheet/Legend.tsx";
import { Dialog } from "#web/ui/Dialog.tsx";
import { examplePlace } from "#web/workplace/example-place.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { actionsFor } from "./actions.tsx";

type Rows = readonly { keys: string; does: string }[];

const jottings = ({ name, typed, km }: ReturnType<typeof examplePlace>): Rows => [
  { keys: `231 a ${typed} 1428`, does: `231 arrived at ${name} at 14:28` },
  { keys: `231 d ${typed.slice(0, 3)}`, does: "It departed just now" },
  { keys: `231 p ${km} -3`, does: `It passed ${km} km three minutes ago` },
  { keys: "231 a loop", does: "In the loop at its next place; also main, siding, um, dm, cm" },
  { keys: "231 d up", does: "It left going Up; also down, or to and the next place" },
  { keys: "231 a p2", does: "At platform 2; also platform and its name" },
  { keys: "231 a locked", does: "Locked in a switch-locked siding" },
  { keys: "231 a end", does: "It arrived at its next place, and ends its run" },
  { keys: "231", does: "Select it, and shade where it may be" },
  { keys: "+", does: "Record the selected train's next expected time, now" },
  { keys: "Alt+G", does: "The selected train, left standing, has gone" },
  { keys: "Alt+Y", does: "Answer yes to a refusal's question" },
  { keys: "F2", does: "The next step of a handover" },
  { keys: "F6", does: "Go to the panel, the sheet, the command line" },
  { keys: "Esc", does: "Close the form, or clear the line or the selection" },
];

const Keys = (props: { title: string; rows: Rows }) => (
  <section>
    <h3>{props.title}</h3>
    <dl>
      <For each={props.rows}>
        {({ keys, does }) => (
          <>
            <dt>
              <kbd>{keys}</kbd>
            </dt>
            <dd>{does}</dd>
          </>
        )}
      </For>
    </dl>
  </section>
);

export function Help(props: { onClose(): void }) {
  const words = actionsFor(useWorkplace()).map(({ word, key, title }) => ({
    keys: key ? `${word} · ${key}` : word,
    does: title,
  }));
  return (
    <Dialog title="Keys and legend" onClose={props.onClose}>
      <div class="help">
        <Keys title="The command line" rows={jottings(examplePlace(useWorkplace()))} />
        <Keys title="Words that open a form" rows={words} />
        <Keys title="The sheet" rows={SHEET_KEYS} />
      </div>
      <Legend rows={LEGEND} />
    </Dialog>
  );
}
