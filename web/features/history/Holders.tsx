import { createMemo, For, untrack } from "solid-js";
import { clockTime, dayBounds, timeText } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import type { DaySheet } from "#shared/history/day-sheet.ts";
import type { Holder } from "#shared/model/duty.ts";
import { areasOf } from "#shared/network/lookup.ts";

/** Who held each area at the moment on show. */
export function Holders(props: { sheet: DaySheet; holders: Record<string, Holder>; time: Instant | undefined }) {
  const { network, diagram, day, now } = untrack(() => props.sheet);
  const zone = network.timeZone;
  const { start, end } = dayBounds(day, zone);
  const deskName = (id: string) => network.desks.find((desk) => desk.id === id)?.name ?? id;
  const when = () => ((props.time ?? now) >= end ? "24:00" : clockTime(props.time ?? now, zone));
  /** Areas that one controller took together share a line. */
  const spells = createMemo(() => {
    const areas = new Map<string, string[]>();
    for (const { id, name } of areasOf(network, diagram)) {
      const holder = props.holders[id];
      const who = holder
        ? `${holder.name}, ${deskName(holder.desk)} desk, from ${timeText(holder.since, start, zone)}`
        : "Unattended";
      areas.set(who, [...(areas.get(who) ?? []), name]);
    }
    return [...areas];
  });
  return (
    <section class="history-holders" aria-label="In control">
      <h2>{now < start ? "In control now" : `In control at ${when()}`}</h2>
      <dl>
        <For each={spells()}>
          {([who, areas]) => (
            <>
              <dt>{who}</dt>
              <dd class="muted">{areas.join(", ")}</dd>
            </>
          )}
        </For>
      </dl>
    </section>
  );
}
