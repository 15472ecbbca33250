import { A } from "@solidjs/router";
import { createMemo, For, Show } from "solid-js";
import { standingAuthorities } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { order } from "#shared/railway/commands.ts";
import { type SitedBox, sitedBoxes } from "#shared/subjects/signal-box/box.ts";
import { ChoiceField, createFields, given, TextField } from "#web/ui/fields.tsx";
import { FormButton } from "#web/workplace/buttons.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { Blockings } from "./Blockings.tsx";
import "./boxes.css";

function BlockingForm(props: { box: SitedBox }) {
  const { situation } = useWorkplace();
  const { values, bind } = createFields({ what: "", protects: "" });
  const authorities = () => [
    { value: "", label: "Nothing that is prepared yet" },
    ...standingAuthorities(situation(props.box.diagram).state).map((one) => ({ value: one.id, label: titleOf(one) })),
  ];
  const body = () => ({ box: props.box.id, what: given(values.what), protects: given(values.protects) });
  return (
    <CommandForm diagram={props.box.diagram} order={() => order("request-blocking", body())} submit="Ask the Signaller">
      <TextField label="Signals and points to block" {...bind("what")} />
      <ChoiceField label="It protects" choices={authorities()} {...bind("protects")} />
    </CommandForm>
  );
}

/** Beside the controller's sheet: each of its signal boxes that is switched in. Most sheets have none. */
export function SignalBoxes() {
  const { diagrams, network, held } = useWorkplace();
  const boxes = createMemo(() => sitedBoxes(network()));
  const openOf = (box: SitedBox) =>
    diagrams()
      .find(({ id }) => id === box.diagram)
      ?.state().signalBoxes[box.id];
  return (
    <For each={boxes().filter(openOf)}>
      {(box) => (
        <section class="open-box stack" aria-label={`${box.name} signal box`}>
          <div class="buttons">
            <p>
              <A href={`/signal-box/${box.id}`}>{box.name}</A> is switched in: {openOf(box)?.signaller.name}
            </p>
            <Show when={box.areas.some(({ id }) => held().includes(id))}>
              <FormButton label="Blocking…" title={`Blocking at ${box.name}`} Form={BlockingForm} given={{ box }} />
            </Show>
          </div>
          <Blockings box={box} />
        </section>
      )}
    </For>
  );
}
