import { createMemo, For, Index, type JSX, Show } from "solid-js";
import { standingOfKind } from "#shared/model/authority.ts";
import { isRunning, lastTime, runOf, type Train } from "#shared/model/train.ts";
import { consistWords, reportWords } from "#shared/model/train-words.ts";
import { pointName } from "#shared/network/location.ts";
import { order } from "#shared/railway/commands.ts";
import { trainsFromNextDoor } from "#shared/subjects/trains/approaching.ts";
import {
  isLeftOnTrack,
  locateTrain,
  positionWords,
  trainsWithoutARun,
  whereaboutsWords,
} from "#shared/subjects/trains/on-track.ts";
import { ForKeyed } from "#web/ui/ForKeyed.tsx";
import { CommandButton, FormButton } from "#web/workplace/buttons.tsx";
import { ReasonForm } from "#web/workplace/CommandForm.tsx";
import { useWorkplace, type Workplace } from "#web/workplace/workplace.ts";
import { GoneButton } from "./GoneButton.tsx";
import "./trains.css";

const byNumber = new Intl.Collator("en", { numeric: true });

const runningOnScreen = ({ diagrams }: Workplace) =>
  diagrams()
    .flatMap(({ id, state, runs }) =>
      Object.values(state().trains)
        .filter(isRunning)
        .map((train) => ({ key: `${id} ${train.id}`, train, run: runOf(train, runs()) })),
    )
    .sort((a, b) => byNumber.compare(a.train.number, b.train.number));

const withoutARun = ({ outlooks }: Workplace) =>
  trainsWithoutARun(outlooks())
    .map((located) => ({ id: located.presence.id, located }))
    .sort((a, b) => byNumber.compare(a.located.presence.number, b.located.presence.number));

const stabledVehicles = ({ diagrams }: Workplace) =>
  diagrams().flatMap(({ state }) => standingOfKind(state(), "vehicles").filter(({ home }) => !home));

export const countOnTrack = (workplace: Workplace): number =>
  runningOnScreen(workplace).length + withoutARun(workplace).length + stabledVehicles(workplace).length;

function TrainRow(props: {
  train: Pick<Train, "id" | "number" | "details">;
  button?: JSX.Element;
  children: JSX.Element;
}) {
  const { select, selected } = useWorkplace();
  const id = () => props.train.id;
  return (
    <li class="train-item">
      <button type="button" class="row train-row" aria-current={selected() === id()} onClick={() => select(id())}>
        <b>{props.train.number}</b>
        <span class="grow">
          {props.children}
          <small>{consistWords(props.train.details ?? {})}</small>
        </span>
      </button>
      {props.button}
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

/** Rows are kept by train, so that a click meant for one train's button never lands on the next one's. */
function AlsoOnTrack() {
  const workplace = useWorkplace();
  const trains = createMemo(() => withoutARun(workplace));
  return (
    <Show when={trains().length + stabledVehicles(workplace).length > 0}>
      <h3 class="muted train-heading">Also on the track</h3>
      <ul class="rows" aria-label="Also on the track">
        <ForKeyed each={trains()} by="id">
          {(row) => (
            <TrainRow train={row().located.presence} button={<GoneButton located={row().located} />}>
              {(isLeftOnTrack(row().located) ? positionWords : whereaboutsWords)(row().located)}
            </TrainRow>
          )}
        </ForKeyed>
        <For each={stabledVehicles(workplace)}>
          {({ id, addressee, description, at }) => (
            <TrainRow train={{ id, number: addressee.name }}>{`${description}, on the loop at ${at.name}`}</TrainRow>
          )}
        </For>
      </ul>
    </Show>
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
        <ForKeyed each={runningOnScreen(workplace)} by="key" fallback={<li class="muted">No train is running.</li>}>
          {(row) => (
            <TrainRow
              train={row().train}
              button={
                <GoneButton located={row().train.cancelled && locateTrain(workplace.outlooks(), row().train.id)} />
              }
            >
              {row().train.cancelled && "Cancelled, and still on the track: "}
              <Show when={lastTime(row().train)}>
                {(last) => <>{reportWords(network(), last(), row().run, row().train)}</>}
              </Show>
            </TrainRow>
          )}
        </ForKeyed>
      </ul>
      <AlsoOnTrack />
      <Show when={coming().length > 0}>
        <h3 class="muted train-heading">Approaching</h3>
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
