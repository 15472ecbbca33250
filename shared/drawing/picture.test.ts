import { expect, test } from "vitest";
import { sampleNetwork, sampleTimetable } from "#networks/sample/index.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { scheduleOf } from "#shared/network/timetable/schedule.ts";
import { at, STORY_DAY, story } from "#test/support/diagram-story.ts";
import { trace } from "./figures.ts";
import { offScreen } from "./finding.ts";
import { Labels } from "./labels.ts";
import { layOut, yOf } from "./layout.ts";
import { PALETTES } from "./palette.ts";
import { Picture } from "./picture.ts";
import { trainMarks } from "./train-marks.ts";
import { boxOf, touches, xOf } from "./view.ts";

const schedule = scheduleOf(sampleNetwork, [sampleTimetable], STORY_DAY);
const { inks } = PALETTES.day;

function recorder() {
  const drawn = { strokes: [], fills: [], texts: [] };
  const surface = {
    stroke: (points, style) => drawn.strokes.push({ points, ...style }),
    fill: (points, paint) => drawn.fills.push({ points, ...paint }),
    rectangle: () => {},
    text: (text, point, style) => drawn.texts.push({ text, point, ...style }),
    widthOf: (text, font) => text.length * font.size * 0.6,
  };
  return { drawn, surface };
}

function easel({ diagram = "waikato", from = "11:00", hours = 5 } = {}) {
  const layout = layOut(sampleNetwork, [diagram], { height: 800 });
  const view = { start: at(from), msPerPixel: (hours * HOUR_MS) / 1200, top: 0, width: 1200, height: layout.height };
  const { drawn, surface } = recorder();
  const setting = { layout, view, sight: boxOf(view), zone: sampleNetwork.timeZone, palette: PALETTES.day };
  const picture = new Picture(setting, surface);
  const paint = (groups, now = at("12:00")) => {
    picture.update({ groups, now });
    picture.paint();
    return drawn;
  };
  return { layout, view, picture, paint, surface, setting };
}

const groupsOf = ({ diagram, state, schedule }) =>
  trainMarks({ network: sampleNetwork, diagram, state, runs: schedule });

const extent = (from, to, rest) => ({
  id: "extent",
  title: "Extent",
  description: "",
  open: true,
  marks: [
    {
      kind: "extent",
      span: { line: "nimt", from, to },
      from: at("12:00"),
      until: at("13:00"),
      pen: { ink: "blue" },
      ...rest,
    },
  ],
});
const inBlue = (things) => things.filter(({ colour }) => colour === inks.blue);

test("2.4: more than 2 km is a box, and less is a line", () => {
  expect(inBlue(easel().paint([extent(575_000, 577_000)]).strokes)).toHaveLength(1);
  expect(inBlue(easel().paint([extent(575_000, 577_001)]).strokes)).toHaveLength(3);
});

test("T2: what runs past midnight has an arrowhead there, and what is open has one at the edge", () => {
  const { paint, view } = easel({ from: "22:00" });
  const tips = inBlue(paint([extent(575_000, 575_000, { until: "open" })]).fills).map(({ points }) => points[0][0]);
  expect(tips).toEqual([expect.closeTo(xOf(view, at("00:00", "2027-03-11")), -1), expect.closeTo(view.width, -1)]);
});

test("an overrun grows with the clock, and is not drawn before it begins", () => {
  const overrun = [extent(575_000, 575_000, { until: "now" })];
  expect(inBlue(easel().paint(overrun, at("11:50")).strokes)).toEqual([]);
  const { paint, view } = easel();
  expect(inBlue(paint(overrun, at("12:30")).strokes)[0].points[1][0]).toBeCloseTo(xOf(view, at("12:30")), -1);
});

test("2.4, T4: running is red with its minutes, and a wrong time stays in black beside the right one", () => {
  const told = story("waikato");
  told.report("901", "departed", "Hamilton", "11:10");
  const wrong = told.report("901", "arrived", "Huntly", "11:24");
  const train = Object.values(told.state.trains)[0];
  const times = [train.times[0], { ...train.times[1], struck: { reason: "Misheard", entry: 9 } }];
  const right = { ...train.times[1], entry: wrong.n + 1, time: at("11:42"), track: "loop" };
  const groups = groupsOf({ ...told, state: { trains: { [train.id]: { ...train, times: [...times, right] } } } });
  const written = easel()
    .paint(groups)
    .texts.map(({ text, colour }) => [text, colour]);
  expect(written.toSorted()).toEqual([
    ["10", inks.red],
    ["24", inks.black],
    ["42", inks.red],
    ["901", inks.black],
    ["L", inks.black],
  ]);
  expect(groups[0].description).toContain("Struck through: arrived Huntly 11:24 (Misheard).");
});

test("a train reported on two lines is drawn through the junction between them", () => {
  const told = story("bay-of-plenty");
  told.report("901", "departed", "Morrinsville", "11:05");
  told.report("901", "passed", "Hinuera", "11:55");
  const { layout } = easel({ diagram: "bay-of-plenty" });
  const [main, branch] = trace(groupsOf(told)[0], layout).figures.filter(({ kind }) => kind === "path");
  expect(main.leaves).toBe(true);
  expect(main.end).toBeCloseTo(branch.start);
  expect([main.start, branch.end]).toEqual([at("11:05"), at("11:55")]);
});

test("a red line takes the train's own way over several junctions, or with no run, the shortest", () => {
  const runs = schedule.get("auckland");
  const linesOf = (points) => [...new Set(points.map(({ line }) => line))];
  const told = story("auckland", { schedule: runs });
  const run = runs.find(
    ({ points }) => points[0].place === "pukekohe" && linesOf(points).length === 3 && points[0].depart > at("09:00"),
  );
  told.report(run.train, "passed", "Middlemore", "10:00");
  told.report(run.train, "arrived", "Waitematā", "10:30");
  told.report("901", "passed", "Kingsland", "10:00");
  told.report("901", "arrived", "Waitematā", "10:15");
  const [booked, unbooked] = groupsOf(told)
    .filter(({ layer }) => !layer)
    .map(({ marks }) => marks[0].points);
  expect(linesOf(booked)).toEqual(linesOf(run.points));
  expect(linesOf(unbooked)).toHaveLength(3);
  for (const points of [booked, unbooked]) expect(points).toEqual(points.toSorted((a, b) => a.time - b.time));
});

test("labels never overprint, and thin out as the sheet is zoomed away", () => {
  const groups = groupsOf(story("auckland", { schedule: schedule.get("auckland") }));
  const [near, far] = [5, 24].map((hours) => {
    const { layout, setting, surface, view } = easel({ diagram: "auckland", from: "06:00", hours });
    const labels = new Labels(setting, surface, []);
    labels.update(
      new Set(),
      groups.map((group) => ({ group, figures: trace(group, layout).figures, favoured: false })),
      0,
    );
    return labels.within(boxOf(view));
  });
  const overprints = near.flatMap((one, i) =>
    near.slice(i + 1).filter((other) => one.claims.some((a) => other.claims.some((b) => touches(a, b)))),
  );
  expect(near.length).toBeGreaterThan(100);
  expect(overprints).toEqual([]);
  expect(far.length).toBeLessThan(near.length / 2);
});

test("a label that is outranked gives way, and comes back when the room is free", () => {
  const label = (text, priority) => ({
    id: text,
    title: text,
    description: "",
    marks: [0, 1].map(() => ({
      kind: "label",
      at: { line: "nimt", metres: 580_000, time: at("13:00") },
      words: [{ text, ink: "black" }],
      priority,
      side: "above-left",
    })),
  });
  const [minutes, warrant] = [label("28", "minutes"), label("W3", "authority")];
  const { paint } = easel();
  const written = (groups) => [
    ...new Set(
      paint(groups)
        .texts.splice(0)
        .map(({ text }) => text),
    ),
  ];
  expect(written([minutes])).toEqual(["28"]);
  expect(written([minutes, warrant])).toEqual(["W3"]);
  expect(written([minutes])).toEqual(["28"]);
});

test("12.6: a number at the end of a line is written beside it, whichever way the line slopes", () => {
  const end = { line: "nimt", metres: 580_000, time: at("13:00") };
  const heightOfNumber = (metres) => {
    const path = { kind: "path", points: [{ ...end, metres, time: at("12:40") }, end], pen: { ink: "blue" } };
    const words = [{ text: "3", ink: "blue", circled: true }];
    const marks = [path, { kind: "label", at: end, words, priority: "authority", side: "left" }];
    const { paint, layout } = easel();
    return paint([{ id: "3", title: "", description: "", marks }]).texts[0].point[1] - yOf(layout.bands[0], end.metres);
  };
  expect(heightOfNumber(590_000)).toBeGreaterThan(0);
  expect(heightOfNumber(570_000)).toBeLessThan(0);
});

test("a ring moves the words that lay where it is drawn", () => {
  const spot = { line: "nimt", metres: 580_000, time: at("13:00") };
  const group = (id, mark) => ({ id, title: id, description: "", marks: [{ at: spot, ...mark }] });
  const words = group("words", { kind: "label", words: [{ text: "CC", ink: "black" }], priority: "train" });
  const { paint } = easel();
  const [before] = paint([words]).texts.splice(0);
  const [after] = paint([words, group("ring", { kind: "sign", sign: "ring", ink: "alert" })]).texts;
  expect(Math.abs(after.point[1] - before.point[1])).toBeGreaterThan(9);
});

test("a new entry makes new marks for its own train only, and repaints only around them", () => {
  const told = story("waikato", { schedule: schedule.get("waikato") });
  told.report("901", "departed", "Hamilton", "11:30");
  told.report("902", "departed", "Mercer", "11:30");
  const before = groupsOf(told);
  const { picture, paint, view } = easel();
  paint(before);
  expect(picture.update({ groups: groupsOf(told), now: at("12:01") })).toEqual([]);

  told.report("901", "passed", "Taupiri", "11:55");
  expect(
    groupsOf(told)
      .filter((group) => !before.includes(group))
      .map(({ title }) => title),
  ).toEqual(["Train 901"]);
  const repainted = picture.update({ groups: groupsOf(told), now: at("12:01") });
  const area = repainted.reduce((sum, box) => sum + (box.maxX - box.minX) * (box.maxY - box.minY), 0);
  expect(area).toBeGreaterThan(0);
  expect(area).toBeLessThan((view.width * view.height) / 15);
});

test("the thing under the pointer is the line there, before the box around it", () => {
  const { picture, paint, view, layout } = easel();
  const line = { ...extent(580_000, 580_000), id: "line" };
  paint([extent(570_000, 590_000), line]);
  const pick = (clock, metres) => picture.pick([xOf(view, at(clock)), yOf(layout.bands[0], metres)])?.id;
  expect([pick("12:30", 580_000), pick("12:30", 585_000), pick("13:30", 580_000)]).toEqual([
    "line",
    "extent",
    undefined,
  ]);
});

test("2.7: what is open and off screen is found at its edge", () => {
  const open = [extent(575_000, 575_000)];
  const edges = (from, change) => {
    const { layout, view } = easel({ from });
    return offScreen(open, layout, { ...view, ...change }, at("12:00")).map(({ edge }) => edge);
  };
  expect(edges("11:00")).toEqual([]);
  expect(edges("14:00")).toEqual(["earlier"]);
  expect(edges("05:00")).toEqual(["later"]);
  expect(edges("11:00", { height: 200 })).toEqual(["below"]);
  expect(edges("11:00", { top: 700 })).toEqual(["above"]);
});
