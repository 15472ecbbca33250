import { expect, test } from "vitest";
import { sampleNetwork } from "#networks/sample/index.ts";
import { dayBounds } from "#shared/base/time/days.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { axisRows, placesOn, trackRuns } from "./axis.ts";
import { gridLines, timeLabels } from "./grid.ts";
import { layOut, metresAt, yOf } from "./layout.ts";

const everyDiagram = sampleNetwork.diagrams.map(({ id }) => id);
const namesDown = (layout) => axisRows(layout, new Set()).map((row) => row.place.name);

test("Up trains run up the sheet, whether Up is rising or falling km", () => {
  const waikato = namesDown(layOut(sampleNetwork, ["waikato"], { height: 700 }));
  expect([waikato[0], waikato.at(-1)]).toEqual(["Pukekohe", "Hamilton"]);
  const bay = namesDown(layOut(sampleNetwork, ["bay-of-plenty"], { height: 700 }));
  expect([bay[0], bay.at(-1)]).toEqual(["Hamilton", "Murupara"]);
});

test("a short diagram fills the window, and a merged desk overflows it with every place named", () => {
  expect(layOut(sampleNetwork, ["waikato"], { height: 700 }).height).toBeCloseTo(700, -1);
  const merged = layOut(sampleNetwork, everyDiagram, { height: 700 });
  expect(merged.height).toBeGreaterThan(700);
  expect(namesDown(merged)).toHaveLength(merged.bands.flatMap(placesOn).length);
  for (const [i, band] of merged.bands.entries()) expect(band.headingTop).toBe(merged.bands[i - 1]?.bottom ?? 0);
});

test("a height reads back as the meterage that it stands for", () => {
  for (const band of layOut(sampleNetwork, everyDiagram, { height: 900 }).bands)
    for (const part of [0, 0.123, 0.5, 0.987, 1]) {
      const metres = Math.round(band.span.from + part * (band.span.to - band.span.from));
      expect(metresAt(band, yOf(band, metres))).toBe(metres);
    }
});

test("names thin out when the sheet is squeezed, but a limit of an authority is never hidden", () => {
  const squeezed = layOut(sampleNetwork, ["auckland"], { height: 700, stretch: 0.4 });
  const shown = (limits) => axisRows(squeezed, new Set(limits)).map((row) => row.place.id);
  const hidden = squeezed.bands.flatMap(placesOn).filter(({ id }) => !shown([]).includes(id));
  expect(hidden.length).toBeGreaterThan(5);
  for (const { id } of hidden) expect(shown([id])).toContain(id);
});

test("a folded branch keeps only its heading, and a folded area leaves the rest of its line", () => {
  const strips = layOut(sampleNetwork, ["bay-of-plenty"], { height: 700 }).bands.flatMap((band) => band.strips);
  const folded = new Set(
    strips.filter(({ area }) => ["kinleith", "ecmt-west"].includes(area.id)).map(({ key }) => key),
  );
  const names = namesDown(layOut(sampleNetwork, ["bay-of-plenty"], { height: 700, folded }));
  expect(names).toEqual(expect.arrayContaining(["Tauranga", "Te Puke", "Matahina"]));
  expect(names).not.toContain("Tokoroa");
  expect(names).not.toContain("Morrinsville");
});

test("the axis shows the Waikato's single line between its double", () => {
  const [band] = layOut(sampleNetwork, ["waikato"], { height: 700 }).bands;
  expect(trackRuns(band).map((run) => run.mains)).toEqual([2, 1, 2]);
});

function wholeDay(day, zone = "Pacific/Auckland") {
  const { start, end } = dayBounds(day, zone);
  return { start, msPerPixel: HOUR_MS / 100, top: 0, width: (end - start) / (HOUR_MS / 100), height: 100 };
}

test("T3: the axis shows the 25-hour and the 23-hour day truly", () => {
  const hours = (day) => timeLabels(wholeDay(day), "Pacific/Auckland").map((label) => label.text);
  expect(hours("2027-04-04")).toHaveLength(26);
  expect(hours("2027-04-04").slice(0, 5)).toEqual(["00:00", "01:00", "02:00", "02:00 again", "03:00"]);
  expect(hours("2027-09-26")).toHaveLength(24);
  expect(hours("2027-09-26").slice(0, 3)).toEqual(["00:00", "01:00", "03:00"]);
});

test("the grid has three weights by the local clock, even in a zone that is off the hour", () => {
  const lines = gridLines(wholeDay("2027-03-10", "Pacific/Chatham"), "Pacific/Chatham");
  expect(lines.slice(0, 7).map((line) => line.weight)).toEqual(["midnight", 10, 10, 30, 10, 10, 60]);
});
