import { createSignal, For, Show } from "solid-js";
import { invalid, Refusal } from "#shared/base/refusal.ts";
import type { Authority } from "#shared/model/authority.ts";
import { shortTitle } from "#shared/model/authority-words.ts";
import { locationOf } from "#shared/network/geography.ts";
import type { Location } from "#shared/network/location.ts";
import { lineOf } from "#shared/network/lookup.ts";
import { typedLocation } from "#shared/network/typed-location.ts";
import { order } from "#shared/railway/commands.ts";
import { signallerToRepeat } from "#shared/subjects/authorities/next-steps.ts";
import { Form } from "#web/ui/Form.tsx";
import { ChoiceField, choicesOf, createFields, given, Row, TextField } from "#web/ui/fields.tsx";
import { CommandButton } from "#web/workplace/buttons.tsx";
import { LocationField } from "#web/workplace/railway-fields.tsx";
import { useWorkplace, type Workplace } from "#web/workplace/workplace.ts";
import "./authorities.css";

const DAS = choicesOf({ "": "Not given", set: "OK, DAS set", none: "OK, no DAS" });

/** Manual 12.9.4: each clause is marked as it is repeated correctly. Enter or Space marks one and moves to the next. */
function Clauses(props: { authority: Authority; repeated: string[]; onRepeated(labels: string[]): void }) {
  function mark(box: HTMLInputElement, label: string, correct: boolean) {
    props.onRepeated([...props.repeated.filter((other) => other !== label), ...(correct ? [label] : [])]);
    const fields = [...(box.form?.querySelectorAll("input") ?? [])];
    if (correct) fields[fields.indexOf(box) + 1]?.focus();
  }
  return (
    <fieldset class="read-out">
      <legend>Read it out. Press Enter as each clause is repeated correctly.</legend>
      <For each={props.authority.wording}>
        {({ label, text }) => (
          <label>
            <input
              type="checkbox"
              checked={props.repeated.includes(label)}
              onChange={({ currentTarget }) => mark(currentTarget, label, currentTarget.checked)}
              onKeyDown={(event) => {
                if (event.key !== "Enter") return;
                event.preventDefault();
                // A key that is held down must not mark clauses that nobody has repeated.
                if (!event.repeat) mark(event.currentTarget, label, true);
              }}
            />
            <span>
              <small>{label}</small> {text}
            </span>
          </label>
        )}
      </For>
    </fieldset>
  );
}

function ReadOutForm(props: { diagram: string; authority: Authority }) {
  const workplace = useWorkplace();
  const [repeated, setRepeated] = createSignal<string[]>([]);
  const { values, bind } = createFields({ limit: "", das: "" as "" | "set" | "none", relayedBy: "" });
  const issuing = (limit: Location) => ({
    authority: props.authority.id,
    limit,
    das: values.das || undefined,
    relayedBy: given(values.relayedBy),
  });
  /** What would stop the issue even after a perfect repeat. Shown before anything is read out. */
  const obstacle = () => {
    const tried = workplace.trial(props.diagram, order("issue-authority", issuing(locationOf(props.authority.to))));
    return tried instanceof Refusal ? tried : undefined;
  };

  async function issue() {
    const unheard = props.authority.wording.find(({ label }) => !repeated().includes(label));
    if (unheard) throw invalid("not-repeated", `"${unheard.text}" has not been marked as repeated correctly.`);
    const limit = typedLocation(lineOf(workplace.network(), props.authority.to.line), values.limit, "limit");
    return workplace.send(props.diagram, order("issue-authority", issuing(limit)));
  }

  return (
    <Form
      submit="That is correct"
      onSubmit={issue}
      onDone={workplace.closeForm}
      refusal={obstacle()}
      buttons={
        <CommandButton diagram={props.diagram} order={order("withdraw-authority", { authority: props.authority.id })}>
          Non-issue
        </CommandButton>
      }
    >
      <h3 class="read-out-title">{shortTitle(props.authority)}</h3>
      <Show when={signallerToRepeat(props.authority)}>
        {(location) => (
          <div class="buttons">
            <CommandButton
              diagram={props.diagram}
              order={order("record-signaller-repeat", { authority: props.authority.id, location: location() })}
            >
              Signaller at {location()} has repeated it
            </CommandButton>
          </div>
        )}
      </Show>
      <Clauses authority={props.authority} repeated={repeated()} onRepeated={setRepeated} />
      <LocationField
        label={
          props.authority.movement === "proceeds"
            ? "Far limit, as they repeated it"
            : "Last-named limit, as they repeated it"
        }
        line={props.authority.to.line}
        {...bind("limit")}
      />
      <Show when={props.authority.kind === "warrant"}>
        <Row>
          <Show when={props.authority.addressee.train}>
            <ChoiceField label="DAS" choices={DAS} {...bind("das")} />
          </Show>
          <TextField label="Relayed through" {...bind("relayedBy")} />
        </Row>
      </Show>
    </Form>
  );
}

function ReadOut(props: { diagram: string; id: string }) {
  const workplace = useWorkplace();
  const authority = () => workplace.situation(props.diagram).state.authorities[props.id];
  const waiting = () => (authority()?.issued || authority()?.ended ? undefined : authority());
  const standing = () =>
    authority()?.ended
      ? "It is non-issued. Tell the addressee, and confirm that they have marked their copy."
      : authority()
        ? "It is in effect."
        : "Waiting for it to reach this screen…";
  return (
    <Show when={waiting()} fallback={<p role="status">{standing()}</p>}>
      {(prepared) => <ReadOutForm diagram={props.diagram} authority={prepared()} />}
    </Show>
  );
}

export const openReadOut = (workplace: Workplace, diagram: string, id: string): void =>
  workplace.openForm("Read-out", () => <ReadOut diagram={diagram} id={id} />);
