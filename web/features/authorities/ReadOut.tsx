import { createMemo, Index, Show, untrack } from "solid-js";
import { invalid } from "#shared/base/refusal.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import type { Clause } from "#shared/model/authority.ts";
import { shortTitle } from "#shared/model/authority-words.ts";
import { locationOf } from "#shared/network/geography.ts";
import type { Location } from "#shared/network/location.ts";
import { lineOf } from "#shared/network/lookup.ts";
import { typedLocation } from "#shared/network/typed-location.ts";
import { order } from "#shared/railway/commands.ts";
import { signallerToRepeat } from "#shared/subjects/authorities/next-steps.ts";
import { occasionIn, wordingOn } from "#shared/subjects/authorities/read-out.ts";
import { Form } from "#web/ui/Form.tsx";
import { ChoiceField, choicesOf, given, Row, TextField } from "#web/ui/fields.tsx";
import { CommandButton } from "#web/workplace/buttons.tsx";
import { DoubtQuestion } from "#web/workplace/DoubtQuestion.tsx";
import { LocationField } from "#web/workplace/railway-fields.tsx";
import { useWorkplace, type Workplace } from "#web/workplace/workplace.ts";
import { SignallersToAsk } from "./blocking-forms.tsx";
import { createConfirmations } from "./confirmations.tsx";
import type { OnDiagram } from "./on-screen.ts";
import { createReadOutProgress } from "./read-out-progress.ts";
import "./authorities.css";

const DAS = choicesOf({ "": "Not given", set: "OK, DAS set", none: "OK, no DAS" });

/** Manual 12.9.4: each clause is marked as it is repeated correctly. Enter or Space marks one and moves to the next. */
function Clauses(props: {
  wording: Clause[];
  isRepeated(clause: Clause): boolean;
  onMark(clause: Clause, correct: boolean): void;
}) {
  const resumeAt = untrack(() => props.wording.find((clause) => !props.isRepeated(clause))?.label);
  function mark(box: HTMLInputElement, clause: Clause, correct: boolean) {
    props.onMark(clause, correct);
    const fields = [...(box.form?.querySelectorAll("input") ?? [])];
    if (correct) fields[fields.indexOf(box) + 1]?.focus();
  }
  return (
    <fieldset class="read-out">
      <legend>Read it out. Press Enter as each clause is repeated correctly.</legend>
      <Index each={props.wording}>
        {(clause) => (
          <label>
            <input
              type="checkbox"
              autofocus={clause().label === resumeAt}
              checked={props.isRepeated(clause())}
              onChange={({ currentTarget }) => mark(currentTarget, clause(), currentTarget.checked)}
              onKeyDown={(event) => {
                if (event.key !== "Enter") return;
                event.preventDefault();
                // A key that is held down must not mark clauses that nobody has repeated.
                if (!event.repeat) mark(event.currentTarget, clause(), true);
              }}
            />
            <span>
              <small>{clause().label}</small> {clause().text}
            </span>
          </label>
        )}
      </Index>
    </fieldset>
  );
}

function ReadOutForm(props: OnDiagram) {
  const workplace = useWorkplace();
  const { values, bind, mark, readOutAt, isRepeated } = createReadOutProgress(
    workplace,
    untrack(() => props.authority),
  );
  const wording = createMemo(() =>
    wordingOn(props.authority, { ...workplace.situation(props.diagram), now: readOutAt() ?? workplace.minute() }),
  );
  const allRepeated = untrack(() => wording().every(isRepeated));
  function timeRead() {
    const time = readOutAt();
    return time === undefined ? undefined : toInstantText(time);
  }
  const issuing = (limit: Location) => ({
    authority: props.authority.id,
    limit,
    das: values.das || undefined,
    relayedBy: given(values.relayedBy),
    readOutAt: timeRead(),
  });
  /** What would stop the issue even after a perfect repeat. Shown before anything is read out. */
  const {
    confirmed,
    refusal: obstacle,
    Boxes,
  } = createConfirmations(
    () => props.diagram,
    () => order("issue-authority", issuing(locationOf(props.authority.to))),
  );

  async function issue() {
    const unheard = wording().find((clause) => !isRepeated(clause));
    if (unheard) throw invalid("not-repeated", `"${unheard.text}" has not been marked as repeated correctly.`);
    const limit = typedLocation(lineOf(workplace.network(), props.authority.to.line), values.limit, "limit");
    const read = occasionIn({ ...props.authority, wording: wording() }).map(({ text }) => text);
    return workplace.send(props.diagram, confirmed(order("issue-authority", { ...issuing(limit), read })));
  }

  return (
    <Form
      submit="That is correct"
      onSubmit={issue}
      onDone={workplace.closeForm}
      refusal={obstacle()}
      beneath={(refusal, dismiss) => <DoubtQuestion diagram={props.diagram} refusal={refusal()} onOutdated={dismiss} />}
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
      <SignallersToAsk {...props} resume={(on) => openReadOut(workplace, on.diagram, on.authority.id)} />
      <Boxes />
      <Clauses wording={wording()} isRepeated={isRepeated} onMark={mark} />
      <LocationField
        label={
          props.authority.movement === "proceeds"
            ? "Far limit, as they repeated it"
            : "Last-named limit, as they repeated it"
        }
        autofocus={allRepeated}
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
