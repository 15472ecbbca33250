import { createMemo, For, Show } from "solid-js";
import { type Activity, isRunning, type TrainTime } from "#shared/model/train.ts";
import { ACTIVITY_NAMES, consistWords, journeyWords, reportWords } from "#shared/model/train-words.ts";
import { pointName } from "#shared/network/location.ts";
import { order } from "#shared/railway/commands.ts";
import type { KnownTrain } from "#shared/subjects/trains/known-train.ts";
import { type Located, locateTrain, whereaboutsWords } from "#shared/subjects/trains/on-track.ts";
import { Button } from "#web/ui/Button.tsx";
import { CommandButton, FormButton } from "#web/workplace/buttons.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { GoneButton } from "./GoneButton.tsx";
import { StrikeForm } from "./StrikeForm.tsx";
import { ActivityForm, CancelForm, DescribeForm } from "./train-forms.tsx";
import { trainOnScreen } from "./train-on-screen.ts";

function Times(props: { known: KnownTrain; writable: boolean }) {
  const { network, openForm, clock } = useWorkplace();
  const inked = () =>
    [...(props.known.train?.times ?? []), ...(props.known.train?.activities ?? [])].sort(
      (a, b) => b.time - a.time || b.entry - a.entry,
    );
  const words = (one: TrainTime | Activity) =>
    "event" in one
      ? reportWords(network(), one, props.known.run, props.known.train)
      : `${ACTIVITY_NAMES[one.kind]} at ${pointName(network(), one)} ${clock(one.time)}${one.note ? `: ${one.note}` : ""}`;
  const strike = (one: TrainTime | Activity) => {
    const { diagram, number } = props.known;
    openForm("Strike through", () => <StrikeForm diagram={diagram} wrong={one} words={`${number} ${words(one)}`} />);
  };
  return (
    <ol class="train-times rows" aria-label="Times, latest first" tabIndex={inked().length > 4 ? 0 : undefined}>
      <For each={inked()}>
        {(one) => (
          <li>
            <Show when={one.struck} fallback={<span class="grow">{words(one)}</span>}>
              <span class="grow">
                <s>{words(one)}</s> <small>{one.struck?.reason}</small>
              </span>
            </Show>
            <Show when={props.writable && !one.struck}>
              <Button
                label="Strike"
                class="plain"
                aria-label={`Strike through: ${words(one)}`}
                onClick={() => strike(one)}
              />
            </Show>
          </li>
        )}
      </For>
    </ol>
  );
}

const GONE_KEY = "Alt+G";

const Whereabouts = (props: { located: Located | undefined }) => (
  <Show when={props.located && whereaboutsWords(props.located)}>{(words) => <p class="whereabouts">{words()}</p>}</Show>
);

/** A train with no row and no timetable on this screen: only its authorities, or a neighbour, know of it. */
const HeardOf = (props: { located: Located }) => (
  <div class="stack">
    <div>
      <h2>Train {props.located.presence.number}</h2>
      <p class="muted">It has no time on this sheet</p>
    </div>
    <Whereabouts located={props.located} />
    <div class="buttons">
      <GoneButton located={props.located} shortcut={GONE_KEY} />
    </div>
  </div>
);

function Known(props: { known: KnownTrain; located: Located | undefined }) {
  const { network, me, held, clock } = useWorkplace();
  const inks = () => props.known.current && held().length > 0;
  const plans = () => inks() || (props.known.current && me.roles.includes("planner"));
  const start = () => ({ diagram: props.known.diagram, selected: props.known.id, typed: "" });
  const notes = () => {
    const { train, run, details = {} } = props.known;
    return [
      run ? `${train?.extra ? "Extra or altered: " : ""}${journeyWords(network(), run)}` : "In no timetable",
      train?.cancelled && `Cancelled: ${train.cancelled.reason}`,
      train?.gone && `Recorded as gone at ${clock(train.gone.at)}`,
      consistWords(details),
      details.operator && `Operator: ${details.operator}`,
      details.relief && `Relief: ${details.relief}`,
    ].filter(Boolean);
  };
  return (
    <div class="stack">
      <div>
        <h2>Train {props.known.number}</h2>
        <For each={notes()}>{(note) => <p class="muted">{note}</p>}</For>
      </div>
      <Whereabouts located={props.located} />
      <Times known={props.known} writable={inks()} />
      <div class="buttons">
        <GoneButton located={props.located} shortcut={GONE_KEY} />
        <Show when={inks()}>
          <FormButton label="Details" title="Train details" Form={DescribeForm} given={start()} />
          <FormButton label="Shunt" title="Shunt, crew change or break" Form={ActivityForm} given={start()} />
          <Show when={props.known.train && isRunning(props.known.train)}>
            <CommandButton diagram={props.known.diagram} order={order("end-train", { train: props.known.id })}>
              End its run
            </CommandButton>
          </Show>
        </Show>
        <Show when={plans()}>
          <Show
            when={props.known.train?.cancelled}
            fallback={<FormButton label="Cancel" title="Cancel a train" Form={CancelForm} given={start()} />}
          >
            <CommandButton diagram={props.known.diagram} order={order("reinstate-train", { train: props.known.id })}>
              Reinstate
            </CommandButton>
          </Show>
        </Show>
      </div>
    </div>
  );
}

export function SelectedTrain(props: { id: string }) {
  const workplace = useWorkplace();
  const known = createMemo(() => trainOnScreen(workplace, props.id));
  const located = createMemo(() => locateTrain(workplace.outlooks(), props.id));
  return (
    <Show when={known()} fallback={<Show when={located()}>{(train) => <HeardOf located={train()} />}</Show>}>
      {(train) => <Known known={train()} located={located()} />}
    </Show>
  );
}
