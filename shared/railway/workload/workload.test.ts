import { expect, test } from "vitest";
import { sampleNetwork, sampleTimetable } from "#networks/sample/index.ts";
import { scheduleOf } from "#shared/network/timetable/schedule.ts";
import { at, iso, STORY_DAY, story } from "#test/support/diagram-story.ts";
import { boardOf } from "../board.ts";
import { demandsOf } from "./demands.ts";
import { surveyOf } from "./survey.ts";
import { cancellable, peakOf, suggestCancellations, totalOf, workloadOf } from "./workload.ts";

const survey = (...sheets) =>
  surveyOf(
    sampleNetwork,
    sheets.map(({ diagram, state, schedule }) => ({ id: diagram, state, schedule })),
    sheets[0].now,
  );

const plan = (sheet, kind, from, until) =>
  sheet.send("plan-work", {
    kind,
    site: { line: "murupara", from: { km: 5 }, to: { km: 9 } },
    from: iso(from),
    until: iso(until),
    details: "Sleepers",
  }).id;

/** Along the whole Murupara line, at a steady speed. */
function run(train, kind, from, until, outward = true) {
  const { places } = sampleNetwork.lines.find(({ id }) => id === "murupara");
  const [start, end] = outward ? [places[0], places.at(-1)] : [places.at(-1), places[0]];
  const points = (outward ? places : places.toReversed()).map(({ id, metres }) => {
    const time = at(from) + ((at(until) - at(from)) * (metres - start.metres)) / (end.metres - start.metres);
    return { line: "murupara", metres, place: id, arrive: time, depart: time, timetabled: true };
  });
  return { id: `${STORY_DAY}/${train}`, train, serviceDay: STORY_DAY, kind, points };
}

test("the formula of docs/ncm.md: two trains under warrant for an hour, their crossing, and planned work", () => {
  const schedule = [run("51", "freight", "13:00", "14:00"), run("52", "freight", "13:00", "14:00", false)];
  const bay = story("bay-of-plenty", { schedule });
  plan(bay, "mtmv", "14:30", "15:15");
  const demands = demandsOf(survey(bay));
  const workload = workloadOf(demands, ["murupara"]);
  // Of 24 minutes: each train 3 a half hour; the crossing 2; the work 6 + 1, then 0.5 + 3.
  expect(workload.map(({ train }) => train)).toEqual([0, 0, 25, 25, 0, 0, 0, 0]);
  expect(workload.map(({ crossing }) => crossing).filter(Boolean)).toEqual([8]);
  expect(workload.map(({ work }) => work)).toEqual([0, 0, 0, 0, 0, 29, 15, 0]);
  expect(peakOf(workloadOf(demands, ["kinleith"]))).toBe(0);
  expect(workloadOf(demands, ["murupara"], [schedule[0].id]).map(totalOf)).toEqual([0, 0, 13, 13, 0, 29, 15, 0]);
});

test("G4, 3.1: cancelling is offered from priority 6 upward, never 1 or 2 or what has begun, and the figures follow", () => {
  const schedule = [
    run("1", "passenger", "13:00", "14:00"),
    run("51", "freight", "13:00", "14:00"),
    run("53", "freight", "11:30", "12:30"),
  ];
  const bay = story("bay-of-plenty", { schedule });
  const kinds = ["mtmv", "rusty-rail", "points-secured", "compulsory-stop"];
  const [major, , , routine] = kinds.map((kind) => plan(bay, kind, "13:00", "15:00"));
  plan(bay, "compulsory-stop", "11:55", "12:20");
  const quiet = plan(bay, "compulsory-stop", "15:30", "15:50");
  const areas = ["murupara"];
  const demands = demandsOf(survey(bay));

  expect(cancellable(demands, areas).map(({ id, priority }) => [priority, id])).toEqual([
    [6, routine],
    [6, quiet],
    [5, major],
    [4, schedule[1].id],
    [3, schedule[0].id],
  ]);
  expect(peakOf(workloadOf(demands, areas))).toBe(142);
  const suggested = suggestCancellations(demands, areas);
  expect(suggested).toEqual([routine, major]);
  expect(peakOf(workloadOf(demands, areas, suggested))).toBe(83);

  for (const work of suggested) bay.send("cancel-work", { work, advised: "The gang" }, "ncm1");
  bay.send("cancel-train", { train: "51", reason: "Workload" });
  expect(peakOf(workloadOf(demandsOf(survey(bay)), areas))).toBe(71);
});

test("no desk of the sample network is over capacity on its timetable alone", () => {
  const schedule = scheduleOf(sampleNetwork, [sampleTimetable], STORY_DAY);
  const sheets = sampleNetwork.diagrams.map(({ id }) => story(id, { schedule: schedule.get(id), signedOn: false }));
  const peaks = boardOf(survey(...sheets)).desks.flatMap(({ areas, workload }) => (areas[0] ? peakOf(workload) : []));
  expect(Math.min(...peaks)).toBeGreaterThan(0);
  expect(Math.max(...peaks)).toBeLessThan(100);
});

test("the board has each desk's controller, authorities, alarms and handovers", () => {
  const bay = story("bay-of-plenty");
  const proceed = { from: { place: "Kawerau" }, to: { place: "Matahina" } };
  const warrant = { line: "murupara", addressee: { train: "51" }, at: proceed.from, proceed };
  bay.send("issue-authority", { authority: bay.send("prepare-warrant", warrant).id, limit: proceed.to });
  bay.report("51", "departed", "Matahina");
  bay.wait(20);
  bay.report("51", "arrived", "Murupara");
  bay.send("start-handover", { areas: ["kinleith"], to: { user: "tc2", desk: "wellington-relief" }, process: "desk" });
  const desks = Object.fromEntries(boardOf(survey(bay)).desks.map((desk) => [desk.id, desk]));
  expect(desks["bay-of-plenty"]).toMatchObject({
    controllers: [{ name: "Controller 1", onDutySince: at("12:00") }],
    authorities: ["Track warrant No. 1 to 51"],
    alarms: [expect.stringContaining("51")],
  });
  expect(desks["bay-of-plenty"].workload[0].authority).toBeGreaterThan(0);
  expect(desks["wellington-relief"].handovers).toEqual([expect.stringMatching(/^Controller 1 to Controller 2: 0 of/)]);
  expect(desks.midland).toMatchObject({ controllers: [], authorities: [], alarms: [], handovers: [] });
});
