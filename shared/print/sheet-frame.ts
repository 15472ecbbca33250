import { axisRows, trackRuns } from "#shared/drawing/axis.ts";
import { timeLabels } from "#shared/drawing/grid.ts";
import { HEADING_HEIGHT, type Layout } from "#shared/drawing/layout.ts";
import type { Surface } from "#shared/drawing/surface.ts";
import { type Box, endOf, outlineOfBox, type View, xOf } from "#shared/drawing/view.ts";
import { kmText } from "../network/location.ts";
import { BLACK, GREY } from "./page.ts";
import { shortened } from "./wrap.ts";

/** The room that the axes take around the grid. */
export const AXES = { left: 150, right: 52, times: 20 };

const plain = { size: 11, bold: false, colour: BLACK, angle: 0 };
const bold = { ...plain, bold: true };
const faint = { ...plain, size: 10, colour: GREY };

/** Each area's name, just inside its top edge. Labels keep clear of these. */
export const areaTags = (surface: Surface, layout: Layout): (Box & { name: string })[] =>
  layout.bands
    .flatMap(({ strips }) => (strips.length > 1 ? strips : []))
    .map(({ area: { name }, top }) => ({
      name,
      minX: 4,
      maxX: 8 + surface.widthOf(name, faint),
      minY: top + 2,
      maxY: top + 14,
    }));

/** The names of lines and areas, in the grid's own pixels. */
export function paintHeadings(surface: Surface, layout: Layout): void {
  for (const { line, headingTop } of layout.bands) surface.text(line.name, [6, headingTop + HEADING_HEIGHT / 2], bold);
  for (const tag of areaTags(surface, layout)) surface.text(tag.name, [tag.minX + 2, (tag.minY + tag.maxY) / 2], faint);
}

/** Manual 2.7: names down the left, meterages down the right, and times above and below. */
export function paintAxes(surface: Surface, grid: Box, layout: Layout, view: View, zone: string): void {
  const { minX, minY, maxX, maxY } = grid;
  surface.stroke(outlineOfBox(grid), { colour: GREY, width: 1 });
  for (const { time, text, minuteOfDay, weight } of timeLabels(view, zone)) {
    const words = weight === "midnight" && time > endOf(view) - view.msPerPixel ? "24:00" : text;
    const style = minuteOfDay % 60 === 0 ? bold : faint;
    const x = minX + xOf(view, time) - surface.widthOf(words, style) / 2;
    for (const y of [minY - AXES.times / 2, maxY + AXES.times / 2]) surface.text(words, [x, y], style);
  }
  for (const { mains, top, bottom } of layout.bands.flatMap(trackRuns))
    for (let main = 0; main < mains; main++) {
      const x = minX - 6 - 3 * main;
      surface.rectangle({ minX: x - 1.2, maxX: x, minY: minY + top, maxY: minY + bottom }, { colour: GREY });
    }
  for (const { place, y } of axisRows(layout, new Set())) {
    const style = place.loop || place.kind === "junction" ? bold : plain;
    const name = shortened(surface, place.name, style, AXES.left - 28);
    surface.text(name, [minX - 28 - surface.widthOf(name, style), minY + y], style);
    if (place.loop) surface.text("L", [minX - 23, minY + y], faint);
    surface.text(kmText(place.metres).replace(" km", ""), [maxX + 5, minY + y], faint);
  }
}
