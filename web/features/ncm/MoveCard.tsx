import { createSignal, Match, Show, Switch } from "solid-js";
import type { Holdings } from "#shared/model/holdings.ts";
import { nextCheck, progressOf, remainsText, titleOfMove } from "#shared/railway/shift-log/progress.ts";
import type { Merger, Reallocation, Stamp } from "#shared/railway/shift-log/state.ts";
import { exceedsCapacity } from "#shared/railway/workload/workload.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { CheckForm, SplitForm, Verdict, WithdrawMoveForm } from "./move-forms.tsx";

function Assessed(props: { merger: Merger }) {
  const assessment = () => props.merger.assessment;
  return (
    <>
      <dt>Rostering</dt>
      <dd>{assessment().rostering}</dd>
      <dt>Metro</dt>
      <dd>{assessment().metro}</dd>
      <dt>Workload</dt>
      <dd>
        <p>{assessment().workload}</p>
        <p classList={{ "too-high": exceedsCapacity(assessment().peak) }}>
          Estimated peak: {assessment().peak}% of normal capacity
        </p>
        <p>{assessment().despite}</p>
      </dd>
    </>
  );
}

/** A merger or a rebalancing as it stands, with whatever step is the user's to take. */
export function MoveCard(props: { move: Reallocation; holdings: Holdings }) {
  const { me, minute, sendToLog, network, clock, can } = useShift();
  const [ending, setEnding] = createSignal(false);
  const merger = () => (props.move.kind === "merger" ? props.move : undefined);
  const running = () => (merger()?.began === undefined ? undefined : merger());
  const progress = () => progressOf(props.move, props.holdings);
  const at = (stage: string) => (progress().stage === stage ? merger() : undefined);
  const manages = () => can("manage-desks");
  const check = () => {
    const merged = running();
    return merged && nextCheck(merged, minute());
  };
  const Stamped = (own: { label: string; stamp: Stamp | undefined }) => (
    <Show when={own.stamp}>
      {(stamp) => (
        <>
          <dt>{own.label}</dt>
          <dd>
            {clock(stamp().at)}, {stamp().name}
          </dd>
        </>
      )}
    </Show>
  );

  return (
    <div class="stack">
      <h2>{titleOfMove(network(), props.move)}</h2>
      <dl class="facts">
        <dt>Reason</dt>
        <dd>{props.move.reason}</dd>
        <Show when={!running() && merger()}>{(one) => <Assessed merger={one()} />}</Show>
        <Stamped label={merger() ? "Proposed" : "Ordered"} stamp={props.move.proposed} />
        <Stamped label="Agreed" stamp={merger()?.agreed} />
        <Stamped label="Reviewed" stamp={merger()?.reviewed} />
        <Stamped label="Checked" stamp={merger()?.checked} />
        <Stamped label="Split ordered" stamp={merger()?.split} />
      </dl>
      <Switch>
        <Match when={props.move.to.user === me.user && at("to-agree")}>
          {(one) => (
            <Verdict
              send={(agree, note) => sendToLog("answer-merger", { merger: one().id, agree, note })}
              yes="I agree"
              no="I decline"
            />
          )}
        </Match>
        <Match when={at("to-agree")}>
          <p class="to-watch">Waiting for {props.move.to.name} to answer.</p>
        </Match>
        <Match when={can("review") && props.move.proposed.user !== me.user && at("to-review")}>
          {(one) => (
            <Verdict
              send={(approve, note) => sendToLog("review-merger", { merger: one().id, approve, note })}
              yes="Approve"
              no="Reject"
            />
          )}
        </Match>
        <Match when={at("to-review")}>
          <p class="to-watch">Waiting for a leader's review.</p>
        </Match>
        <Match when={progress().remaining.length > 0}>
          <p class="to-watch">{remainsText(network(), props.holdings, progress())}</p>
        </Match>
      </Switch>
      <Show when={check()}>
        {(next) => (
          <p classList={{ "to-watch": next().status === "due", "too-high": next().status === "overdue" }}>
            {next().status === "overdue"
              ? `Check overdue since ${clock(next().overdue)}.`
              : `Next check between ${clock(next().due)} and ${clock(next().overdue)}.`}
          </p>
        )}
      </Show>
      <Show when={manages() && !ending() && running()}>{(one) => <CheckForm merger={one()} />}</Show>
      <Show when={ending()}>
        <Show when={running()} fallback={<WithdrawMoveForm move={props.move} />}>
          {(one) => <SplitForm merger={one()} holdings={props.holdings} onDone={() => setEnding(false)} />}
        </Show>
      </Show>
      <Show when={manages()}>
        <div class="buttons">
          <Button
            label={ending() ? "Leave it as it is" : running() ? "Split the desks…" : "Withdraw…"}
            onClick={() => setEnding(!ending())}
          />
        </div>
      </Show>
    </div>
  );
}
