import { createSignal, Show } from "solid-js";
import { invalid, orThrow } from "#shared/base/refusal.ts";
import { order } from "#shared/railway/commands.ts";
import { cancellable, type Demand, suggestCancellations } from "#shared/railway/workload/workload.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { ForKeyed } from "#web/ui/ForKeyed.tsx";
import { Form } from "#web/ui/Form.tsx";
import { TextField, TickField } from "#web/ui/fields.tsx";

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
  const { send, clock } = useShift();
  const [advised, setAdvised] = createSignal("");
  const offered = () => cancellable(props.demands, props.areas);
  const chosen = () => offered().filter(({ id }) => props.ticked.includes(id));
  const work = () => chosen().flatMap(({ id, diagram }) => (diagram ? { id, diagram } : []));
  const label = ({ priority, title, from }: Demand) => `Priority ${priority}: ${title}, ${clock(from)}`;

  async function cancelChosen() {
    const told = advised().trim();
    if (!told) throw invalid("malformed", "Say who has been advised.", "advised");
    try {
      for (const { id, diagram } of work()) {
        orThrow(await send(diagram, order("cancel-work", { work: id, advised: told })));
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
            <Button
              label="Tick enough, lowest priority first"
              onClick={() => props.onTick(suggestCancellations(props.demands, props.areas))}
            />
          </div>
        </Show>
        <div class="cancellation-list">
          <ForKeyed each={offered()} by="id">
            {(demand) => (
              <TickField label={label(demand())} item={demand().id} value={props.ticked} onChange={props.onTick} />
            )}
          </ForKeyed>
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
