import { createMemo, For, Show } from "solid-js";
import { momentText } from "#shared/base/time/days.ts";
import { shortListText, whenText } from "#shared/base/words.ts";
import { awaitsNcm, isOpenCondition, openActions } from "#shared/model/condition.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { COVERS, conditionText, conditionTitle, particularsText, standingText } from "#shared/model/condition-words.ts";
import { order } from "#shared/railway/commands.ts";
import { coversToOffer } from "#shared/subjects/conditions/advice.ts";
import { stillToAdvise } from "#shared/subjects/conditions/unadvised.ts";
import { ForKeyed } from "#web/ui/ForKeyed.tsx";
import { CommandButton, FormButton } from "#web/workplace/buttons.tsx";
import { ReasonForm } from "#web/workplace/CommandForm.tsx";
import { findOnSheets, holdsAny } from "#web/workplace/on-sheets.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { AdviseForm, type Amending, ClearConditionForm, UpdateForm } from "./amend-forms.tsx";
import "./conditions.css";

const TRAINS_SHOWN = 5;

type Shown = Amending & { writable: boolean };

/** Manual 2.6 */
function Advice(props: Shown) {
  const workplace = useWorkplace();
  const waiting = createMemo(() => stillToAdvise(workplace.outlook(props.diagram), props.condition));
  const soonest = () => waiting().map(({ movement: { id, number }, enters }) => ({ id, number, time: enters.time }));
  const advised = () => props.condition.advised.filter(({ entry }) => entry > props.condition.stated).reverse();
  const covers = () => coversToOffer(props.condition, workplace.outlook(props.diagram).schedule);
  return (
    <>
      <h4>
        {waiting().length > 0 ? `Still to be advised (${waiting().length})` : "No train is waiting to be advised"}
      </h4>
      <ul class="to-do">
        <ForKeyed each={soonest().slice(0, TRAINS_SHOWN)} by="id">
          {(train) => (
            <li>
              <span>
                <b>{train().number}</b> {whenText(train().time, workplace.minute())}
              </span>
              <Show when={props.writable}>
                <CommandButton
                  diagram={props.diagram}
                  order={order("advise-train", { condition: props.condition.id, train: train().id })}
                >
                  {train().number} advised
                </CommandButton>
              </Show>
            </li>
          )}
        </ForKeyed>
      </ul>
      <Show when={advised().length > 0}>
        <p class="muted">Advised: {shortListText(advised().map(({ number }) => number))}</p>
      </Show>
      <Show when={props.writable}>
        <div class="buttons">
          <FormButton title="Advise another train" Form={AdviseForm} given={props} />
          <For each={covers()}>
            {(by) => (
              <CommandButton
                diagram={props.diagram}
                order={order("cover-restriction", { condition: props.condition.id, by })}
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
  const { clock } = useWorkplace();
  const open = createMemo(() => openActions(props.condition).map(({ index }) => index));
  return (
    <ul class="to-do">
      <For each={props.condition.actions}>
        {({ text, due, done }, index) => (
          <li>
            <span>
              {due === undefined ? "" : `${clock(due)} `}
              {text}
              {done && <small> ✓ {clock(done.at)}</small>}
            </span>
            <Show when={props.writable && open().includes(index())}>
              <CommandButton
                diagram={props.diagram}
                order={order("complete-action", { condition: props.condition.id, action: index() })}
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
    order={(reason) => order("strike-condition", { condition: props.condition.id, reason })}
    about={conditionText(props.condition)}
    submit="Strike through"
  />
);

function Buttons(props: Amending) {
  return (
    <div class="buttons">
      <Show when={awaitsNcm(props.condition)}>
        <CommandButton
          diagram={props.diagram}
          order={order("update-condition", { condition: props.condition.id, ncmTold: true })}
        >
          NCM told
        </CommandButton>
      </Show>
      <Show when={props.condition.kind === "heat-restriction" && isOpenCondition(props.condition)}>
        <CommandButton
          diagram={props.diagram}
          order={order("update-condition", {
            condition: props.condition.id,
            eased: props.condition.eased === undefined,
          })}
        >
          {props.condition.eased === undefined ? "Alarm back to normal" : "Alarm on again"}
        </CommandButton>
      </Show>
      <FormButton title="Update" Form={UpdateForm} given={props} />
      <Show when={isOpenCondition(props.condition) && !props.condition.lapses}>
        <FormButton title="Clear" Form={ClearConditionForm} given={props} />
      </Show>
      <FormButton title="Strike through" Form={StrikeForm} given={props} />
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
            <Show when={CONDITION_KINDS[condition().kind].advise && isOpenCondition(condition()) && found().current}>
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
