import { placesOn } from "./axis.ts";
import type { GridLine } from "./grid.ts";
import { foldBar, HEADING_HEIGHT, type Layout, yOf } from "./layout.ts";
import type { Easel } from "./paint-figures.ts";
import { type Box, boxOf, type View, xOf } from "./view.ts";

const across = (view: View, top: number, bottom: number): Box => ({
  minX: 0,
  maxX: view.width,
  minY: top - view.top,
  maxY: bottom - view.top,
});

/** The printed sheet: the grid, a line for each place, and the boundaries between areas. */
export function paintPaper({ surface, palette, view }: Easel, layout: Layout, grid: readonly GridLine[]): void {
  surface.rectangle(boxOf(view), { colour: palette.paper });
  const upright = ({ time, weight }: GridLine) => {
    const x = Math.round(xOf(view, time));
    const box = { minX: x, maxX: x + (weight === "midnight" ? 2 : 1), minY: 0, maxY: layout.height - view.top };
    surface.rectangle(box, { colour: palette.grid[weight] });
  };
  for (const line of grid) if (line.weight === 10) upright(line);
  for (const band of layout.bands)
    for (const place of placesOn(band)) {
      const y = yOf(band, place.metres);
      const weight = place.loop || place.kind === "junction" ? 60 : place.kind === "station" ? "place" : 10;
      surface.rectangle(across(view, y, y + 1), { colour: palette.grid[weight] });
    }
  for (const line of grid) if (line.weight !== 10) upright(line);
  for (const band of layout.bands)
    for (const strip of band.knots.length > 0 ? band.strips.slice(1) : []) {
      const y = strip.top - view.top + 0.5;
      const style = { colour: palette.boundary, width: 1, dash: [12, 3, 2, 3] };
      surface.stroke(
        [
          [0, y],
          [view.width, y],
        ],
        style,
      );
    }
}

/** The headings of lines and the bars of folded areas, on which nothing is drawn. */
export const barsOf = (layout: Layout, view: View): Box[] =>
  layout.bands.flatMap((band) => [
    across(view, band.headingTop, band.headingTop + HEADING_HEIGHT),
    ...band.strips
      .filter((strip) => strip.folded && band.knots.length > 0)
      .map((strip) => foldBar(band, strip))
      .map(({ top, bottom }) => across(view, top, bottom)),
  ]);

/** The parts of the sheet that show these areas. A place on a boundary stays with the area that is not among them. */
export const boxesOfAreas = (layout: Layout, view: View, areas: ReadonlySet<string>): Box[] =>
  layout.bands.flatMap((band) =>
    band.strips.flatMap((strip, i) => {
      if (!areas.has(strip.area.id) || band.knots.length === 0) return [];
      const above = band.strips[i - 1];
      const below = band.strips[i + 1];
      const top = above ? strip.top + (areas.has(above.area.id) ? 0 : 3) : band.headingTop + HEADING_HEIGHT;
      const bottom = below ? strip.bottom - (areas.has(below.area.id) ? 0 : 2) : band.bottom;
      return [across(view, top, bottom)];
    }),
  );
