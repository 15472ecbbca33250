import type { Network } from "#shared/network/network.ts";
import { type Band, HEADING_HEIGHT, type Layout } from "./layout.ts";
import { type LegendRow, SAMPLE, sampleSpot } from "./mark.ts";
import type { Palette } from "./palette.ts";
import { Picture } from "./picture.ts";
import type { Surface } from "./surface.ts";
import { boxOf } from "./view.ts";

const line: Band["line"] = {
  id: SAMPLE.line,
  name: "Sample",
  up: "falling",
  places: [],
  tracks: [],
  speeds: [],
  systems: [],
};

/** For building samples with the code that makes the real marks. */
export const SAMPLE_NETWORK: Network = {
  name: "Sample",
  timeZone: "UTC",
  centres: [],
  desks: [],
  lines: [line],
  diagrams: [],
  areas: [],
};

export const SAMPLE_SIZE = { width: 168, height: 60 };
const MARGIN = 8;

export function paintSample(surface: Surface, palette: Palette, row: LegendRow): void {
  const { width, height } = SAMPLE_SIZE;
  const knots = [
    { metres: SAMPLE.from, y: MARGIN },
    { metres: SAMPLE.to, y: height - MARGIN },
  ];
  const band = { diagram: "", line, span: SAMPLE, headingTop: -2 * HEADING_HEIGHT, bottom: height, strips: [], knots };
  const layout: Layout = { bands: [band], height };
  const msPerPixel = (SAMPLE.end - SAMPLE.start) / (width - 2 * MARGIN);
  const view = { start: SAMPLE.start - MARGIN * msPerPixel, msPerPixel, top: 0, width, height };
  const picture = new Picture({ view, sight: boxOf(view), layout, zone: "UTC", palette }, surface);
  picture.update({
    groups: [{ id: row.name, title: row.name, description: "", marks: row.marks }],
    now: sampleSpot(0.9, 0).time,
  });
  picture.paint();
}
