import { clockTime, dayBounds, dayName, dayOf, instantsReading } from "#shared/base/time/days.ts";
import { HOUR_MS, SECOND_MS } from "#shared/base/units.ts";
import { type Layout, layOut } from "#shared/drawing/layout.ts";
import { paintSample, SAMPLE_SIZE } from "#shared/drawing/legend-sample.ts";
import type { MarkGroup } from "#shared/drawing/mark.ts";
import { PRINT_PALETTE } from "#shared/drawing/palette.ts";
import { Picture } from "#shared/drawing/picture.ts";
import { boxOf, type View } from "#shared/drawing/view.ts";
import { LEGEND, marksOf } from "#shared/railway/marks.ts";
import type { DaySheet } from "../history/day-sheet.ts";
import { diagramOf } from "../network/lookup.ts";
import { type Block, slicesOf } from "./blocks.ts";
import { BLACK, GREY, type Page, type PageSize, type PageSource, type PageSurface, pageSize } from "./page.ts";
import { AXES, areaTags, paintAxes, paintHeadings } from "./sheet-frame.ts";
import { sheetTables } from "./sheet-tables.ts";
import { sideTables } from "./side-tables.ts";
import type { Interval } from "./table-parts.ts";
import { columnsOf, paintColumn, textPages } from "./text-pages.ts";
import { shortened } from "./wrap.ts";

export interface SheetOptions {
  /** Manual 2: midnight to midday and midday to midnight, or the day on one page. 12 unless given. */
  hours?: 12 | 24;
  /** Drawn with the ink: the pencil. */
  also?: readonly MarkGroup[];
  /** A warning at the head of each page of the diagram. */
  caution?: string;
  /** Printed ahead of the tables. */
  preface?: readonly Block[];
}

/** Points to the painter's pixel. The smallest writing, a train's minutes, is just under 6 points. */
const SCALE = 0.58;
const EDGE = 34;
const HEADER = 58;
const FOOT = 48;
const SIDE_WIDTH = 300;
/** The most time that a pixel may stand for: room for minutes, and on a metro for a train every few of them. */
const MOST_MS_PER_PIXEL = { metro: 15 * SECOND_MS, other: 32 * SECOND_MS };
const TABLE_PAGE = pageSize("A3", "across", 0.7);
const GRID_TOP = EDGE + HEADER + AXES.times;

const gridWidth = ({ width }: PageSize) => Math.floor(width - 2 * EDGE - AXES.left - AXES.right - SIDE_WIDTH);
const gridHeight = ({ height }: PageSize) => height - GRID_TOP - AXES.times - FOOT;

export const sheetTitle = ({ network, diagram, day }: Pick<DaySheet, "network" | "diagram" | "day">): string =>
  `Train Control diagram: ${diagramOf(network, diagram).name}, ${dayName(day)}`;

function periodsOf({ day, network: { timeZone } }: DaySheet, hours: 12 | 24): Interval[] {
  const { start, end } = dayBounds(day, timeZone);
  const [midday] = instantsReading(day, 12, 0, timeZone);
  if (hours === 24 || midday === undefined) return [{ start, end }];
  return [
    { start, end: midday },
    { start: midday, end },
  ];
}

/** The smallest paper on which nothing is crowded. A diagram too tall for A0 gets a longer page. */
function paperFor({ network, diagram }: DaySheet, longestMs: number): { size: PageSize; layout: Layout } {
  const most = MOST_MS_PER_PIXEL[diagramOf(network, diagram).metro ? "metro" : "other"];
  const leastHeight = layOut(network, [diagram], { height: 0 }).height;
  const largest = pageSize("A0", "across", SCALE);
  const size = (["A3", "A2", "A1"] as const)
    .map((paper) => pageSize(paper, "across", SCALE))
    .find((one) => longestMs / gridWidth(one) <= most && leastHeight <= gridHeight(one)) ?? {
    ...largest,
    height: largest.height + Math.max(0, leastHeight - gridHeight(largest)),
  };
  return { size, layout: layOut(network, [diagram], { height: gridHeight(size) }) };
}

function paintHeader(surface: PageSurface, sheet: DaySheet, { start, end }: Interval, width: number): void {
  const { network, now, day } = sheet;
  const zone = network.timeZone;
  const whole = dayBounds(day, zone);
  const hours = (end - start) / HOUR_MS;
  const details = [
    `${clockTime(start, zone)} to ${end === whole.end ? "24:00" : clockTime(end, zone)}, ${zone} time`,
    hours % 12 !== 0 && `The clocks change: this page is ${hours} hours long`,
    now < whole.end && `Not finished: as it stood at ${clockTime(now, zone)} on ${dayName(dayOf(now, zone))}`,
    network.name,
    network.notice,
  ];
  const line = (text: string, y: number, size: number, bold: boolean) => {
    const style = { size, bold, colour: bold ? BLACK : GREY, angle: 0 };
    surface.text(shortened(surface, text, style, width), [EDGE, EDGE + y], style);
  };
  line(sheetTitle(sheet), 14, 24, true);
  line(details.filter(Boolean).join("  ·  "), 41, 12, false);
}

/** Manual 2.4: on a metro, a train that needs its number, such as a late one, has its minutes too. */
function withMinutes(group: MarkGroup): MarkGroup {
  if (group.marks.some((mark) => mark.kind === "path" && mark.label?.close)) return group;
  return { ...group, marks: group.marks.map((mark) => (mark.kind === "label" ? { ...mark, close: false } : mark)) };
}

const legend = (): Block[] =>
  [...new Set(LEGEND.map(({ section }) => section))].flatMap((section): Block[] => [
    { kind: "heading", text: `Key: ${section}` },
    ...LEGEND.filter((row) => row.section === section).map(
      (row): Block => ({
        kind: "figure",
        ...SAMPLE_SIZE,
        caption: row.clause ? `${row.name}\nManual ${row.clause}` : row.name,
        paint: (surface) => paintSample(surface, PRINT_PALETTE, row),
      }),
    ),
  ]);

/** The diagram, through the screen's own painter; then its tables, and the key. */
export const sheetPages =
  (sheet: DaySheet, { hours = 12, also = [], caution, preface = [] }: SheetOptions = {}): PageSource =>
  (ruler) => {
    const zone = sheet.network.timeZone;
    const periods = periodsOf(sheet, hours);
    // Both halves of a day share a paper and a height, so that they can be joined.
    const { size, layout } = paperFor(sheet, Math.max(...periods.map(({ start, end }) => end - start)));
    const groups = [...marksOf(sheet).map(withMinutes), ...also];
    const left = EDGE + AXES.left;
    const width = gridWidth(size);
    const grid = { minX: left, maxX: left + width, minY: GRID_TOP, maxY: GRID_TOP + layout.height };
    const overflow: Block[] = [];

    const diagrams = periods.map((period): Page => {
      const tables = sideTables(sheet, period);
      if (caution) tables.unshift({ kind: "heading", text: caution });
      const [side = [], more] = columnsOf(slicesOf(ruler, tables, SIDE_WIDTH), size.height - EDGE - FOOT - 30);
      if (more) {
        side.push(
          ...slicesOf(ruler, [{ kind: "small", text: "The margin is given in full after the diagram." }], SIDE_WIDTH),
        );
        overflow.push({ kind: "title", text: `The margin from ${clockTime(period.start, zone)}` }, ...tables);
      }
      const msPerPixel = (period.end - period.start) / width;
      const view: View = { start: period.start, msPerPixel, top: 0, width, height: layout.height };
      return {
        ...size,
        paint(surface) {
          paintHeader(surface, sheet, period, AXES.left + width);
          surface.within(grid, () => {
            const reserved = areaTags(surface, layout);
            const setting = { view, sight: boxOf(view), layout, zone, palette: PRINT_PALETTE, reserved };
            const picture = new Picture(setting, surface);
            picture.update({ groups, now: sheet.now });
            picture.paint();
            paintHeadings(surface, layout);
          });
          paintAxes(surface, grid, layout, view, zone);
          paintColumn(surface, side, [size.width - EDGE - SIDE_WIDTH, EDGE - 10]);
        },
      };
    });
    const tables: Block[] = [
      { kind: "title", text: sheetTitle(sheet) },
      ...preface,
      ...sheetTables(sheet),
      ...overflow,
    ];
    return [...diagrams, ...textPages(tables, TABLE_PAGE, 2)(ruler), ...textPages(legend(), TABLE_PAGE, 4)(ruler)];
  };
