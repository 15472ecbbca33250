import { createMemo, For } from "solid-js";
import { clockTime } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import { durationOf, trace } from "#shared/drawing/figures.ts";
import type { MarkGroup } from "#shared/drawing/mark.ts";
import { type SheetState, sentencesOf } from "./sheet-state.ts";
import { shortDay } from "./TimeAxis.tsx";

/** The sheet in words, for a screen reader: what is open, then all else between the times in view. */
export function TextView(props: { sheet: SheetState; range: { start: Instant; end: Instant } }) {
  const things = createMemo(() => {
    const byId = new Map<string, MarkGroup[]>();
    for (const group of props.sheet.groups()) {
      const { start, end } = durationOf(group);
      const inRange = start <= props.range.end && props.range.start <= end;
      if (group.open || (inRange && trace(group, props.sheet.viewport.layout()).figures.length > 0))
        byId.set(group.id, [...(byId.get(group.id) ?? []), group]);
    }
    return [...byId.values()].map((groups) => ({
      open: groups.some((group) => group.open),
      text: `${groups[0]?.title}. ${sentencesOf(groups).join(" ")}`,
    }));
  });
  const texts = (open: boolean) => things().flatMap((thing) => (thing.open === open ? thing.text : []));
  const when = (time: Instant) => {
    const zone = props.sheet.props.network.timeZone;
    return `${shortDay(time, zone)} ${clockTime(time, zone)}`;
  };
  return (
    <section class="sheet-text" aria-label="The sheet in words">
      <p>
        From {when(props.range.start)} to {when(props.range.end)}.
      </p>
      <ul aria-label="Still open">
        <For each={texts(true)}>{(text) => <li>{text}</li>}</For>
      </ul>
      <ul aria-label="Planned or finished">
        <For each={texts(false)}>{(text) => <li>{text}</li>}</For>
      </ul>
    </section>
  );
}
