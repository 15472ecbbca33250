import { For, Show } from "solid-js";
import type { Instant } from "#shared/base/units.ts";
import { nameOfDesk } from "#shared/model/holdings.ts";
import type { DeskSummary } from "#shared/railway/board.ts";
import { useShift } from "#web/live/shift.ts";
import { WorkloadChart } from "./WorkloadChart.tsx";

const Listed = (props: { title: string; lines: string[] }) => (
  <Show when={props.lines.length > 0}>
    <h3>{props.title}</h3>
    <ul class="rows">
      <For each={props.lines}>{(line) => <li>{line}</li>}</For>
    </ul>
  </Show>
);

export function DeskDetails(props: { desk: DeskSummary; from: Instant }) {
  const { network } = useShift();
  return (
    <section class="card stack" aria-label="Chosen desk">
      <h2>{nameOfDesk(network(), props.desk.id)}</h2>
      <WorkloadChart large workload={props.desk.workload} from={props.from} />
      <Listed title="Alarms" lines={props.desk.alarms} />
      <Listed title="Open authorities" lines={props.desk.authorities} />
      <p class="muted">Choose a second desk to move this one's areas there.</p>
    </section>
  );
}
