import { createSignal, Match, Show, Switch } from "solid-js";
import { MINUTE_MS } from "#shared/base/units.ts";
import type { Holdings } from "#shared/model/holdings.ts";
import { isAskedToReview } from "#shared/railway/shift-log/move-choices.ts";
import { nextCheck, progressOf, remainsText, titleOfMove } from "#shared/railway/shift-log/progress.ts";
import type { Reallocation } from "#shared/railway/shift-log/state.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { Dialog } from "#web/ui/Dialog.tsx";
import { CallStrip, ToBoard } from "./CallStrip.tsx";
import { MoveCard } from "./MoveCard.tsx";
import { TakeAreas } from "./TakeAreas.tsx";

const OUTCOME_SHOWN_MS = 10 * MINUTE_MS;

/** The strip stays out of the way of the sheet. The assessment opens only when the person is ready to read it. */
function ToAnswer(props: { move: Reallocation; holdings: Holdings; words: string }) {
  const [reading, setReading] = createSignal(false);
  return (
    <CallStrip tone="warning" words={props.words}>
      <Button label="Read and answer" class="primary" onClick={() => setReading(true)} />
      <Show when={reading()}>
        <Dialog title="Proposed merger" onClose={() => setReading(false)}>
          <MoveCard move={props.move} holdings={props.holdings} />
        </Dialog>
      </Show>
    </CallStrip>
  );
}

/** What one merger or rebalancing has to say to the user, if anything. */
export function MoveCall(props: { move: Reallocation; holdings: Holdings }) {
  const { me, minute, network, can } = useShift();
  const [read, setRead] = createSignal(false);
  const progress = () => progressOf(props.move, props.holdings);
  const title = () => titleOfMove(network(), props.move);
  const takes = () => progress().taker.user === me.user;
  const gives = () => progress().remaining.some((area) => props.holdings[area]?.user === me.user);
  const check = () =>
    props.move.kind === "merger" && can("manage-desks") ? nextCheck(props.move, minute())?.status : undefined;
  const calledOff = () => {
    const { ended, proposed, to } = props.move;
    const news = ended && ended.how !== "done" && ended.user !== me.user && ended.at > minute() - OUTCOME_SHOWN_MS;
    return news && !read() && [proposed.user, to.user].includes(me.user) ? ended : undefined;
  };

  return (
    <Switch>
      <Match when={calledOff()}>
        {(ended) => (
          <CallStrip words={`${title()}: ${ended().how} by ${ended().name}.`} more={ended().note}>
            <Button label="Close" onClick={() => setRead(true)} />
          </CallStrip>
        )}
      </Match>
      <Match when={progress().stage === "to-agree" && takes()}>
        <ToAnswer {...props} words={`${title()}: ${props.move.proposed.name} asks for your agreement.`} />
      </Match>
      <Match when={progress().stage === "to-review" && isAskedToReview(me, props.move)}>
        <ToAnswer {...props} words={`${title()}: your review is needed.`} />
      </Match>
      <Match when={progress().stage === "to-review" && takes()}>
        <CallStrip words={`${title()}.`} more="You have agreed. It is with a leader for review." />
      </Match>
      <Match when={progress().remaining.length > 0 && (takes() || gives())}>
        <CallStrip
          words={progress().stage === "splitting" ? "The desks are to be split." : `${title()}.`}
          more={remainsText(network(), props.holdings, progress())}
        >
          <Show when={takes()}>
            <TakeAreas progress={progress()} holdings={props.holdings} />
          </Show>
        </CallStrip>
      </Match>
      <Match when={check() === "due" || check() === "overdue"}>
        <CallStrip
          tone={check() === "due" ? "warning" : "danger"}
          words={`A Shift Log check is ${check()}.`}
          more={title()}
        >
          <ToBoard />
        </CallStrip>
      </Match>
    </Switch>
  );
}
