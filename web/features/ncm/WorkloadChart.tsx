import { For, Index, Show } from "solid-js";
import type { Instant } from "#shared/base/units.ts";
import {
  DEMAND_KINDS,
  type DemandKind,
  exceedsCapacity,
  PERIOD_MS,
  totalOf,
  type Workload,
} from "#shared/railway/workload/workload.ts";
import { useShift } from "#web/live/shift.ts";

const KIND_NAMES: Record<DemandKind, string> = {
  train: "Trains",
  crossing: "Crossings",
  authority: "Authorities",
  work: "Planned work",
};

/** The percentage at the top of a chart, unless a half hour needs more. */
const USUAL_TOP = 125;

/** A column a half hour, under a dashed line at normal capacity. */
export function WorkloadChart(props: { workload: Workload; from: Instant; large?: boolean }) {
  const { clock } = useShift();
  const time = (period: number) => clock(props.from + period * PERIOD_MS);
  const top = () => Math.max(USUAL_TOP, ...props.workload.map(totalOf));
  const height = (percent: number) => `${(100 * percent) / top()}%`;
  const words = () => props.workload.map((load, period) => `${time(period)} ${totalOf(load)}%`).join(", ");
  const parts = (load: Workload[number]) => DEMAND_KINDS.map((kind) => `${KIND_NAMES[kind]} ${load[kind]}%`).join(", ");
  return (
    <div class="workload" classList={{ large: props.large }} role="img" aria-label={`Workload: ${words()}`}>
      <div class="workload-columns">
        <Index each={props.workload}>
          {(load, period) => (
            <div classList={{ over: exceedsCapacity(totalOf(load())) }} title={`${time(period)}: ${parts(load())}`}>
              <For each={DEMAND_KINDS}>
                {(kind) => <i class={`load-${kind}`} style={{ height: height(load()[kind]) }} />}
              </For>
            </div>
          )}
        </Index>
        <hr style={{ bottom: height(100) }} />
      </div>
      <Show when={props.large}>
        <div class="workload-figures figures">
          <Index each={props.workload}>
            {(load, period) => (
              <span>
                <b classList={{ "too-high": exceedsCapacity(totalOf(load())) }}>{totalOf(load())}%</b>
                <small>{time(period)}</small>
              </span>
            )}
          </Index>
        </div>
      </Show>
    </div>
  );
}

export const WorkloadKey = () => (
  <p class="workload-key">
    <For each={DEMAND_KINDS}>
      {(kind) => (
        <small>
          <i class={`load-${kind}`} /> {KIND_NAMES[kind]}
        </small>
      )}
    </For>
    <small>Dashed: normal capacity. An estimate, not a measurement.</small>
  </p>
);
