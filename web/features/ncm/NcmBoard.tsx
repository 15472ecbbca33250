import { createMemo, createSignal, For, onCleanup, Show } from "solid-js";
import { SECOND_MS } from "#shared/base/units.ts";
import { openReallocations } from "#shared/railway/shift-log/state.ts";
import { CATALOGUE_CHANGED, DESKS_CHANGED } from "#shared/wire/notices.ts";
import { useShift } from "#web/live/shift.ts";
import { ForKeyed } from "#web/ui/ForKeyed.tsx";
import { ScreenTitle } from "#web/ui/ScreenTitle.tsx";
import { Combination } from "./Combination.tsx";
import { DeskDetails } from "./DeskDetails.tsx";
import { DeskTable } from "./DeskTable.tsx";
import { MoveCard } from "./MoveCard.tsx";
import { createMatters } from "./matters.ts";
import { OverloadCard } from "./OverloadCard.tsx";
import { ShiftLog } from "./ShiftLog.tsx";
import { WorkloadKey } from "./WorkloadChart.tsx";
import "./board.css";

/** Authorities and alarms send no notice, so the board asks for them. */
const REFRESH_MS = 8 * SECOND_MS;

function createBoard() {
  const { createQuery } = useShift();
  const board = createQuery("GET /desks", () => ({}), DESKS_CHANGED, CATALOGUE_CHANGED);
  let asking = false;
  const [late, setLate] = createSignal(false);
  const timer = setInterval(async () => {
    setLate(asking);
    if (asking) return;
    asking = true;
    await board.refresh();
    asking = false;
    setLate(false);
  }, REFRESH_MS);
  onCleanup(() => clearInterval(timer));
  return { board: board.value, stale: () => late() || !!board.refusal() };
}

export default function NcmBoard() {
  const { board, stale } = createBoard();
  const matters = createMatters();
  /** The desk that would give its areas, then the one that would take them. */
  const [chosen, setChosen] = createSignal<string[]>([]);
  const choose = (desk: string, on: boolean) =>
    setChosen(on ? [...chosen().slice(0, 1), desk] : chosen().filter((other) => other !== desk));
  const desk = (index: number) => board()?.desks.find(({ id }) => id === chosen()[index]);
  const pair = createMemo(() => {
    const from = desk(0);
    const to = desk(1);
    return from && to && { from, to };
  });

  return (
    <Show when={board()} fallback={<p class="screen-notice stack">{stale() ? "The server is away." : "Loading…"}</p>}>
      {(loaded) => (
        <div class="board">
          <ScreenTitle>
            <h1>Network control</h1>
          </ScreenTitle>
          <section class="card stack" aria-label="Desks">
            <Show when={stale()}>
              <p class="too-high" role="alert">
                The server is not answering, so this board may be out of date.
              </p>
            </Show>
            <DeskTable
              board={loaded()}
              overloaded={Object.keys(matters().overloads)}
              chosen={chosen()}
              onChoose={choose}
            />
            <WorkloadKey />
          </section>
          <div class="board-side column">
            <For each={Object.keys(matters().overloads)}>
              {(user) => <Show when={matters().overloads[user]}>{(call) => <OverloadCard overload={call()} />}</Show>}
            </For>
            <Show when={!desk(0)}>
              <p class="muted">To merge or rebalance, tick the desk that gives, then the desk that takes.</p>
            </Show>
            <Show when={!pair() && desk(0)}>{(one) => <DeskDetails desk={one()} from={loaded().from} />}</Show>
            <For each={[chosen().join()]}>
              {() => (
                <Show when={pair()}>
                  {(both) => (
                    <Combination
                      board={loaded()}
                      from={both().from}
                      to={both().to}
                      onSwap={() => setChosen(chosen().toReversed())}
                      onDone={() => setChosen([])}
                    />
                  )}
                </Show>
              )}
            </For>
            <ForKeyed each={openReallocations(matters())} by="id">
              {(move) => (
                <section class="card" aria-label={move().kind === "merger" ? "Merger" : "Rebalancing"}>
                  <MoveCard move={move()} holdings={matters().holdings} />
                </section>
              )}
            </ForKeyed>
            <ShiftLog />
          </div>
        </div>
      )}
    </Show>
  );
}
