import { createMemo, For, Show } from "solid-js";
import { clockTime, dayOf } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import { timeLabels } from "#shared/drawing/grid.ts";
import { type View, xOf } from "#shared/drawing/view.ts";

const SHORT_DAY = new Intl.DateTimeFormat("en-GB", {
  weekday: "short",
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});

/** Sun 4 Apr */
export const shortDay = (time: Instant, zone: string): string =>
  SHORT_DAY.format(Date.parse(dayOf(time, zone))).replace(",", "");

/** A label within this many pixels of the present time's is hidden. */
const NOW_ROOM = 44;

type Label = ReturnType<typeof timeLabels>[number];

export function TimeAxis(props: { view: View; zone: string; now: Instant }) {
  const nowX = createMemo(() => Math.round(xOf(props.view, props.now)));
  // A label keeps its element while it is in view, so a pan or a zoom moves it and lays out no text.
  const labels = createMemo((before?: Label[]) =>
    timeLabels(props.view, props.zone).map(
      (label) => before?.find(({ time, text }) => time === label.time && text === label.text) ?? label,
    ),
  );
  return (
    <div class="sheet-times" aria-hidden="true">
      <For each={labels()}>
        {(label) => {
          const x = createMemo(() => Math.round(xOf(props.view, label.time)));
          const room = (label.weight === "midnight" ? 1.4 : 1) * NOW_ROOM;
          return (
            <span
              classList={{ hour: label.weight === 60, midnight: label.weight === "midnight" }}
              hidden={Math.abs(x() - nowX()) < room || x() < room / 2.5 || x() > props.view.width - room / 2.5}
              style={{ translate: `${x()}px` }}
            >
              {label.weight === "midnight" ? shortDay(label.time, props.zone) : label.text}
            </span>
          );
        }}
      </For>
      <Show when={nowX() >= 0 && nowX() <= props.view.width}>
        <span class="now" style={{ translate: `${nowX()}px` }}>
          {clockTime(props.now, props.zone)}
        </span>
      </Show>
    </div>
  );
}
