import { createEffect, createMemo, createSignal, For, on, Show } from "solid-js";
import { nameOfDesk, namesOfAreas } from "#shared/model/holdings.ts";
import type { Board, DeskSummary } from "#shared/railway/board.ts";
import { areasAfterMove } from "#shared/railway/shift-log/move-choices.ts";
import { exceedsCapacity, peakOf, workloadOf } from "#shared/railway/workload/workload.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { CheckField } from "#web/ui/fields.tsx";
import { RefusalNote } from "#web/ui/RefusalNote.tsx";
import { Cancellations } from "./Cancellations.tsx";
import { MoveForm } from "./MoveForm.tsx";
import { WorkloadChart } from "./WorkloadChart.tsx";

/** What one desk would carry with some or all of another's areas, and the way to bring that about. */
export function Combination(props: {
  board: Board;
  from: DeskSummary;
  to: DeskSummary;
  onSwap(): void;
  onDone(): void;
}) {
  const { createQuery, network, can } = useShift();
  const [staying, setStaying] = createSignal<string[]>([]);
  const [ticked, setTicked] = createSignal<string[]>([]);
  const moving = () => props.from.areas.filter((area) => !staying().includes(area));
  const combined = () => areasAfterMove(props.board.holdings, props.to.areas, moving());

  const areas = createMemo(() => [...props.from.areas, ...props.to.areas].join());
  const answer = createQuery("GET /desks/demands", () => ({ query: { areas: areas() } }));
  createEffect(on(() => props.board, answer.refresh, { defer: true }));
  const demands = () => answer.value()?.demands ?? [];
  const tried = createMemo(() => workloadOf(demands(), combined(), ticked()));
  const peak = createMemo(() => peakOf(workloadOf(demands(), combined())));

  return (
    <section class="card stack" aria-label="Combined desks">
      <header class="card-head">
        <h2>
          {nameOfDesk(network(), props.from.id)} to the {nameOfDesk(network(), props.to.id)}
        </h2>
        <Button label="Swap" onClick={props.onSwap} />
      </header>
      <Show when={props.from.areas.length > 1}>
        <fieldset class="area-choice">
          <legend class="visually-hidden">Areas to move</legend>
          <For each={props.from.areas}>
            {(area) => (
              <CheckField
                label={namesOfAreas(network(), [area])}
                value={!staying().includes(area)}
                onChange={(on) => setStaying(on ? staying().filter((own) => own !== area) : [...staying(), area])}
              />
            )}
          </For>
        </fieldset>
      </Show>
      <RefusalNote refusal={answer.refusal()} />
      <Show when={answer.value()}>
        {(loaded) => (
          <>
            <WorkloadChart large workload={tried()} from={loaded().from} />
            <p role="status" classList={{ "too-high": exceedsCapacity(peakOf(tried())) }}>
              Peak {peak()}% of normal capacity
              {peakOf(tried()) < peak() && `, or ${peakOf(tried())}% without what is ticked`}.
            </p>
            <Cancellations
              demands={demands()}
              areas={combined()}
              over={exceedsCapacity(peak())}
              ticked={ticked()}
              onTick={setTicked}
              onCancelled={answer.refresh}
              mayCancel={can("manage-desks")}
            />
            <Show when={can("manage-desks") && moving().length > 0}>
              <MoveForm
                holdings={props.board.holdings}
                to={props.to}
                areas={moving()}
                whole={staying().length === 0}
                over={exceedsCapacity(peak())}
                onDone={props.onDone}
              />
            </Show>
          </>
        )}
      </Show>
    </section>
  );
}
