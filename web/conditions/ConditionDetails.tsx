import { type Component, createMemo, For, Show } from "solid-js";
import { listText, whenText } from "#shared/attention/wording.ts";
import { momentText } from "#shared/bulletins/period.ts";
import { awaitsNcm, isOpen, openActions } from "#shared/conditions/condition.ts";
import { KINDS } from "#shared/conditions/kinds.ts";
import { stillToAdvise } from "#shared/conditions/unadvised.ts";
import { COVERS, conditionText, conditionTitle, particularsText, standingText } from "#shared/conditions/wording.ts";
import { clockTime } from "#shared/time/days.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { CommandButton } from "../forms/CommandButton.tsx";
import { ReasonForm } from "../forms/ReasonForm.tsx";
import { AdviseForm, type Amending, ClearForm, UpdateForm } from "./amend-forms.tsx";
import { findOnSheets, holdsAny } from "./on-sheets.ts";
import "./conditions.css";

const TRAINS_SHOWN = 5;

type Shown = Amending & { writable: boolean };

/** The form may outlive the selection, so it is given the condition as it is now. */
function FormButton(props: Amending & { title: string; Form: Component<Amending> }) {
  const { openForm } = useWorkplace();
  function open() {
    const { title, Form, diagram, condition } = props;
    openForm(title, () => <Form diagram={diagram} condition={condition} />);
  }
  return (
    <button type="button" onClick={open}>
      {props.title}…
    </button>
  );
}

/** Manual 2.6 */
function Advice(props: Shown) {
  const workplace = useWorkplace();
  const waiting = createMemo(() => stillToAdvise(workplace.outlook(props.diagram), props.condition));
  const approach = (id: string) => waiting().find(({ movement }) => movement.id === id);
  const advised = () => props.condition.advised.filter(({ entry }) => entry > props.condition.stated).reverse();
  const covers = () =>
    (["work-orders", "metro-operator"] as const)
      .filter((by) => !props.condition.covers.some((cover) => cover.by === by))
      .filter(
        (by) => by === "work-orders" || workplace.outlook(props.diagram).schedule.some(({ kind }) => kind === "metro"),
      );
  return (
    <>
      <h4>
        {waiting().length > 0 ? `Still to be advised (${waiting().length})` : "No train is waiting to be advised"}
      </h4>
      <ul class="to-do">
        <For
          each={waiting()
            .slice(0, TRAINS_SHOWN)
            .map(({ movement }) => movement.id)}
        >
          {(train) => (
            <li>
              <span>
                <b>{approach(train)?.movement.number}</b>{" "}
                {whenText(approach(train)?.enters.time ?? 0, workplace.minute())}
              </span>
              <Show when={props.writable}>
                <CommandButton
                  diagram={props.diagram}
                  command="advise-train"
                  body={{ condition: props.condition.id, train }}
                >
                  {approach(train)?.movement.number} advised
                </CommandButton>
              </Show>
            </li>
          )}
        </For>
      </ul>
      <Show when={advised().length > 0}>
        <p class="muted">Advised: {listText(advised().map(({ number }) => number))}</p>
      </Show>
      <Show when={props.writable}>
        <div class="buttons">
          <FormButton {...props} title="Advise another train" Form={AdviseForm} />
          <For each={covers()}>
            {(by) => (
              <CommandButton
                diagram={props.diagram}
                command="cover-restriction"
                body={{ condition: props.condition.id, by }}
              >
                {COVERS[by]}
              </CommandButton>
            )}
          </For>
        </div>
      </Show>
    </>
  );
}

function Actions(props: Shown) {
  const { network } = useWorkplace();
  const open = createMemo(() => openActions(props.condition).map(({ index }) => index));
  return (
    <ul class="to-do">
      <For each={props.condition.actions}>
        {({ text, due, done }, index) => (
          <li>
            <span>
              {due === undefined ? "" : `${clockTime(due, network().timeZone)} `}
              {text}
              {done && <small> ✓ {clockTime(done.at, network().timeZone)}</small>}
            </span>
            <Show when={props.writable && open().includes(index())}>
              <CommandButton
                diagram={props.diagram}
                command="complete-action"
                body={{ condition: props.condition.id, action: index() }}
              >
                Done
              </CommandButton>
            </Show>
          </li>
        )}
      </For>
    </ul>
  );
}

const StrikeForm = (props: Amending) => (
  <ReasonForm
    diagram={props.diagram}
    command="strike-condition"
    body={{ condition: props.condition.id }}
    about={conditionText(props.condition)}
    submit="Strike through"
  />
);

function Buttons(props: Amending) {
  const update = (changes: object) => ({ condition: props.condition.id, ...changes });
  return (
    <div class="buttons">
      <Show when={awaitsNcm(props.condition)}>
        <CommandButton diagram={props.diagram} command="update-condition" body={update({ ncmTold: true })}>
          NCM told
        </CommandButton>
      </Show>
      <Show when={props.condition.kind === "heat-restriction" && isOpen(props.condition)}>
        <CommandButton
          diagram={props.diagram}
          command="update-condition"
          body={update({ eased: props.condition.eased === undefined })}
        >
          {props.condition.eased === undefined ? "Alarm back to normal" : "Alarm on again"}
        </CommandButton>
      </Show>
      <FormButton {...props} title="Update" Form={UpdateForm} />
      <Show when={isOpen(props.condition) && !props.condition.lapses}>
        <FormButton {...props} title="Clear" Form={ClearForm} />
      </Show>
      <FormButton {...props} title="Strike through" Form={StrikeForm} />
    </div>
  );
}

export function ConditionDetails(props: { id: string }) {
  const workplace = useWorkplace();
  const found = createMemo(() => findOnSheets(workplace, (state) => state.conditions[props.id]));
  return (
    <Show when={found()}>
      {(found) => {
        const condition = () => found().thing;
        const zone = () => workplace.network().timeZone;
        const writable = () =>
          found().current && !condition().struck && holdsAny(workplace, found().diagram, condition().site);
        return (
          <section class="stack" aria-label={conditionTitle(condition())}>
            <div>
              <h3>{conditionTitle(condition())}</h3>
              <p>{particularsText(condition().particulars)}</p>
              <p class="muted">
                From {momentText(condition().from, zone())}. {standingText(condition(), zone()).join(" ")}
              </p>
            </div>
            <Show when={KINDS[condition().kind].advise && isOpen(condition()) && found().current}>
              <Advice diagram={found().diagram} condition={condition()} writable={writable()} />
            </Show>
            <Actions diagram={found().diagram} condition={condition()} writable={writable()} />
            <Show when={writable()}>
              <Buttons diagram={found().diagram} condition={condition()} />
            </Show>
          </section>
        );
      }}
    </Show>
  );
}
