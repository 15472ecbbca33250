import { For, Index } from "solid-js";
import { type AxisRow, placesOn, trackRuns } from "#shared/drawing/axis.ts";
import { type Band, type Layout, yOf } from "#shared/drawing/layout.ts";
import { areasAt } from "#shared/network/lookup.ts";
import type { Place } from "#shared/network/network.ts";

/** The track as a signalling diagram has it: a stroke for each main, a bulge for a loop, a stub for a siding. */
function trackPath(band: Band): string {
  const mains = trackRuns(band).flatMap(({ mains, top, bottom }) =>
    Array.from({ length: mains }, (_, i) => `M${9.5 + (i - (mains - 1) / 2) * 4} ${top}V${bottom + 1}`),
  );
  const places = placesOn(band).map(({ kind, loop, metres }) => {
    const y = yOf(band, metres) + 0.5;
    const outer = 9.5 - ((band.line.tracks.find(({ from, to }) => from <= metres && metres <= to)?.mains ?? 1) - 1) * 2;
    const shape = loop ? `M${outer} ${y - 6}l-4 3v6l4 3` : kind === "siding" ? `M${outer} ${y + 3}l-4 -3v-4` : "";
    return `${shape}M14 ${y}H20`;
  });
  return [...mains, ...places].join("");
}

function details({ name, kind, loop }: Place): string {
  const room = loop?.metres === undefined ? "" : ` of ${loop.metres} m`;
  return `${name}: ${kind === "board" ? "board" : kind}${loop ? `, with a loop${room}` : ""}`;
}

export function PlaceAxis(props: {
  side: "left" | "right";
  layout: Layout;
  rows: readonly AxisRow[];
  top: number;
  dimmed: ReadonlySet<string>;
}) {
  const isDimmed = ({ band, place }: AxisRow) =>
    areasAt(
      band.strips.map((strip) => strip.area),
      { line: band.line.id, metres: place.metres },
    ).every((area) => props.dimmed.has(area.id));
  return (
    <div class={`sheet-places ${props.side}`} aria-hidden="true">
      <div style={{ translate: `0 ${-props.top}px` }}>
        <svg width="20" height={props.layout.height} aria-hidden="true">
          <For each={props.layout.bands}>{(band) => <path d={trackPath(band)} />}</For>
        </svg>
        <Index each={props.rows}>
          {(row) => (
            <div
              class="sheet-place"
              classList={{
                major: !!row().place.loop || row().place.kind === "junction",
                minor: row().place.kind === "board" || row().place.kind === "siding",
                limit: row().limit,
                dimmed: isDimmed(row()),
              }}
              style={{ top: `${row().y}px` }}
              title={details(row().place)}
            >
              <span class="km">{(row().place.metres / 1000).toFixed(2)}</span>
              <span class="name">{row().place.name}</span>
            </div>
          )}
        </Index>
      </div>
    </div>
  );
}
