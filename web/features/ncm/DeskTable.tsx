import { A } from "@solidjs/router";
import { For, Index, Show } from "solid-js";
import { MINUTE_MS } from "#shared/base/units.ts";
import { nameOfDesk, namesOfAreas } from "#shared/model/holdings.ts";
import type { Desk } from "#shared/network/network.ts";
import type { Board, DeskSummary } from "#shared/railway/board.ts";
import { exceedsCapacity, PERIOD_MS, PERIODS, peakOf } from "#shared/railway/workload/workload.ts";
import { useShift } from "#web/live/shift.ts";
import { TableHead } from "#web/ui/TableHead.tsx";
import { WorkloadChart } from "./WorkloadChart.tsx";

interface TableProps {
  board: Board;
  /** The users who have called that they are overloaded. */
  overloaded: string[];
  chosen: readonly string[];
  onChoose(desk: string, chosen: boolean): void;
}

function durationText(ms: number): string {
  const minutes = Math.max(0, Math.floor(ms / MINUTE_MS));
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function DeskRow(props: TableProps & { desk: Desk; summary: DeskSummary }) {
  const { minute, network } = useShift();
  const areas = () => network().areas.filter(({ id }) => props.summary.areas.includes(id));
  const unattended = () => props.summary.areas.filter((area) => !props.board.holdings[area]);
  const away = () => props.desk.areas.filter((area) => !props.summary.areas.includes(area));
  const hosts = () =>
    [...new Set(away().map((area) => `the ${nameOfDesk(network(), props.board.holdings[area]?.desk ?? "")}`))].join(
      " and ",
    );
  const peak = () => peakOf(props.summary.workload);
  return (
    <tr aria-label={`${props.desk.name} desk`} classList={{ chosen: props.chosen.includes(props.desk.id) }}>
      <th scope="row">
        <label class="check">
          <input
            type="checkbox"
            checked={props.chosen.includes(props.desk.id)}
            onChange={(event) => props.onChoose(props.desk.id, event.currentTarget.checked)}
          />
          <span>{props.desk.name}</span>
        </label>
      </th>
      <td>
        <For each={areas()}>
          {(area, index) => (
            <>
              {index() > 0 && ", "}
              <A href={`/sheet/${area.diagram}`}>{area.name}</A>
            </>
          )}
        </For>
        <Show when={away().length > 0}>
          <small>
            {away().length < props.desk.areas.length ? namesOfAreas(network(), away()) : "Worked"} at {hosts()}
          </small>
        </Show>
      </td>
      <td>
        <Index each={props.summary.controllers}>
          {(controller) => (
            <p>
              {controller().name} <small>{durationText(minute() - controller().onDutySince)} on duty</small>
            </p>
          )}
        </Index>
        <Show when={unattended().length > 0}>
          <p class="to-watch">
            Unattended{unattended().length < areas().length && `: ${namesOfAreas(network(), unattended())}`}
          </p>
        </Show>
      </td>
      <td class="figures" title={props.summary.authorities.join("\n")}>
        {props.summary.authorities.length || ""}
      </td>
      <td>
        <Show when={props.summary.controllers.some(({ user }) => props.overloaded.includes(user))}>
          <p class="too-high">Overloaded</p>
        </Show>
        <Show when={props.summary.alarms[0]}>
          {(first) => (
            <p class="too-high">
              Alarm: {first()}
              {props.summary.alarms.length > 1 && ` (and ${props.summary.alarms.length - 1} more)`}
            </p>
          )}
        </Show>
        <For each={props.summary.handovers}>{(words) => <p>Handover, {words}</p>}</For>
      </td>
      <td>
        <Show when={areas().length > 0}>
          <WorkloadChart workload={props.summary.workload} from={props.board.from} />
        </Show>
      </td>
      <td class="figures" classList={{ "too-high": exceedsCapacity(peak()) }}>
        {areas().length > 0 && `${peak()}%`}
      </td>
    </tr>
  );
}

export function DeskTable(props: TableProps) {
  const { network, clock } = useShift();
  const time = (period: number) => clock(props.board.from + period * PERIOD_MS);
  const workload = () => `Workload, ${time(0)} to ${time(PERIODS)}`;
  return (
    <table class="table desk-table">
      <TableHead names={["Desk", "Areas", "Controller", "Authorities", "Now", workload(), "Peak"]} />
      <For each={network().centres}>
        {(centre) => (
          <tbody>
            <tr>
              <th colSpan={7} scope="rowgroup">
                {centre.name} centre
              </th>
            </tr>
            <For each={network().desks.filter((desk) => desk.centre === centre.id)}>
              {(desk) => (
                <Show when={props.board.desks.find(({ id }) => id === desk.id)}>
                  {(summary) => <DeskRow {...props} desk={desk} summary={summary()} />}
                </Show>
              )}
            </For>
          </tbody>
        )}
      </For>
    </table>
  );
}
