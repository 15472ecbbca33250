import { createSignal, For, Show } from "solid-js";
import { invalid, Refusal } from "#shared/base/refusal.ts";
import { clockTime } from "#shared/base/time/days.ts";
import { order } from "#shared/railway/commands.ts";
import { cancellable, type Demand, suggestCancellations } from "#shared/railway/workload/workload.ts";
import { useNetwork, useShift } from "#web/live/shift.ts";
import { CheckField, TextField } from "#web/ui/Field.tsx";
import { Form } from "#web/ui/Form.tsx";

/** Manual 3.1: what could be cancelled in advance, lowest priority first. Ticking one only tries it. */
export function Cancellations(props: {
  demands: Demand[];
  areas: string[];
  over: boolean;
  ticked: string[];
  onTick(ids: string[]): void;
  /** Resolves once the figures have been fetched again. */
  onCancelled(): Promise<void>;
  mayCancel: boolean;
}) {
  const { send } = useShift();
  const network = useNetwork();
  const [advised, setAdvised] = createSignal("");
  const offered = () => cancellable(props.demands, props.areas);
  const chosen = () => offered().filter(({ id }) => props.ticked.includes(id));
  const work = () => chosen().flatMap(({ id, diagram }) => (diagram ? { id, diagram } : []));
  const demandOf = (id: string) => offered().find((demand) => demand.id === id);
  const label = (demand?: Demand) =>
    demand ? `Priority ${demand.priority}: ${demand.title}, ${clockTime(demand.from, network().timeZone)}` : "";

  async function cancelChosen() {
    const told = advised().trim();
    if (!told) throw invalid("malformed", "Say who has been advised.", "advised");
    try {
      for (const { id, diagram } of work()) {
        const answer = await send(diagram, order("cancel-work", { work: id, advised: told }));
        if (answer instanceof Refusal) throw answer;
      }
    } finally {
      await props.onCancelled();
    }
  }

  return (
    <details class="cancellations" open={props.over}>
      <summary>What could be cancelled ({offered().length})</summary>
      <div class="stack">
        <Show when={props.over && offered().length > 0}>
          <div class="buttons">
            <button type="button" onClick={() => props.onTick(suggestCancellations(props.demands, props.areas))}>
              Tick enough, lowest priority first
            </button>
          </div>
        </Show>
        <div class="cancellation-list">
          <For each={offered().map(({ id }) => id)}>
            {(id) => (
              <CheckField
                label={label(demandOf(id))}
                value={props.ticked.includes(id)}
                onChange={(on) => props.onTick(on ? [...props.ticked, id] : props.ticked.filter((own) => own !== id))}
              />
            )}
          </For>
        </div>
        <Show when={chosen().length > work().length}>
          <p class="muted">Trains are cancelled on the sheet, by their controller or a planner.</p>
        </Show>
        <Show when={props.mayCancel && work().length > 0}>
          <Form quiet submit="Cancel the ticked work" onSubmit={cancelChosen}>
            <TextField label="Who has been advised" name="advised" value={advised()} onChange={setAdvised} />
          </Form>
        </Show>
      </div>
    </details>
  );
}
