import { createMemo, For, Index, type JSX, Show } from "solid-js";
import { isRunning, lastTime, runOf, type Train } from "#shared/model/train.ts";
import { consistWords, reportWords } from "#shared/model/train-words.ts";
import { pointName } from "#shared/network/location.ts";
import { order } from "#shared/railway/commands.ts";
import { trainsFromNextDoor } from "#shared/subjects/trains/approaching.ts";
import { CommandButton, FormButton } from "#web/workplace/buttons.tsx";
import { ReasonForm } from "#web/workplace/CommandForm.tsx";
import { useWorkplace, type Workplace } from "#web/workplace/workplace.ts";
import "./trains.css";

const byNumber = new Intl.Collator("en", { numeric: true });

export const runningOnScreen = ({ diagrams }: Workplace) =>
  diagrams()
    .flatMap(({ state, runs }) =>
      Object.values(state().trains)
        .filter(isRunning)
        .map((train) => ({ train, run: runOf(train, runs()) })),
    )
    .sort((a, b) => byNumber.compare(a.train.number, b.train.number));

function TrainRow(props: { train: Train; children: JSX.Element }) {
  const { select, selected } = useWorkplace();
  const id = () => props.train.id;
  return (
    <li>
      <button type="button" class="row train-row" aria-current={selected() === id()} onClick={() => select(id())}>
        <b>{props.train.number}</b>
        <span class="grow">
          {props.children}
          <small>{consistWords(props.train.details ?? {})}</small>
        </span>
      </button>
    </li>
  );
}

const DeclineForm = (props: { diagram: string; report: string }) => (
  <ReasonForm
    diagram={props.diagram}
    order={(reason) => order("decline-report", { report: props.report, reason })}
    about="It stays in the record, and off the sheet."
    submit="Decline"
  />
);

function WaitingReports() {
  const { diagrams, network } = useWorkplace();
  const waiting = () =>
    diagrams().flatMap(({ id, state }) =>
      Object.values(state().waitingReports).map((one) => ({ ...one, diagram: id })),
    );
  return (
    <For each={waiting()}>
      {({ id, diagram, from, number, report }) => (
        <div class="stack waiting-report">
          <p>{`${from} had queued: ${number} ${reportWords(network(), report)}.`}</p>
          <div class="buttons">
            <FormButton label="Decline…" title="Decline a time" Form={DeclineForm} given={{ diagram, report: id }} />
            <CommandButton diagram={diagram} order={order("accept-report", { report: id })}>
              Accept
            </CommandButton>
          </div>
        </div>
      )}
    </For>
  );
}

/** The sheet's train table (manual 2), with the trains that are on their way from next door. */
export function TrainList() {
  const workplace = useWorkplace();
  const { network, diagrams, neighbours, outlook, clock } = workplace;
  const coming = createMemo(() =>
    diagrams().flatMap(({ id }) => {
      const others = [...diagrams(), ...neighbours()].flatMap((other) => (other.id === id ? [] : other.state()));
      return trainsFromNextDoor(outlook(id), others);
    }),
  );
  return (
    <>
      <WaitingReports />
      <ul class="rows">
        <Index each={runningOnScreen(workplace)} fallback={<li class="muted">No train is running.</li>}>
          {(row) => (
            <TrainRow train={row().train}>
              <Show when={lastTime(row().train)}>
                {(last) => <>{reportWords(network(), last(), row().run, row().train)}</>}
              </Show>
            </TrainRow>
          )}
        </Index>
      </ul>
      <Show when={coming().length > 0}>
        <h3 class="muted approaching">Approaching</h3>
        <ul class="rows" aria-label="Approaching">
          <Index each={coming()}>
            {(row) => (
              <TrainRow train={row().train}>
                {`expected at ${pointName(network(), row().enters)} ${clock(row().enters.arrive)}`}
              </TrainRow>
            )}
          </Index>
        </ul>
      </Show>
    </>
  );
}
