import { describe, expect, test } from "vitest";
import { sampleNetwork, sampleTimetable } from "#networks/sample/index.ts";
import { clockTime } from "#shared/base/time/days.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { scheduleOf } from "#shared/network/timetable/schedule.ts";
import { at, STORY_DAY } from "#test/support/diagram-story.ts";
import { findClashes } from "./crossings.ts";
import { forecastAll, forecastOf, replanned } from "./forecast.ts";
import { holdingPlaces, holdUntil, placeHeldFrom } from "./holding.ts";
import { project, stopKey } from "./projection.ts";
import { proposeCrossing } from "./proposal.ts";

/** Five places 10 km apart on single line. B and D have loops, and trains take ten minutes from each to the next. */
const metresOf = (name) => "ABCDE".indexOf(name) * 10_000;
const whole = { from: 0, to: 40_000 };
const line = {
  id: "line",
  places: [..."ABCDE"].map((id) => ({
    id,
    name: id,
    kind: "station",
    metres: metresOf(id),
    loop: "BD".includes(id) ? { metres: 700 } : undefined,
  })),
  tracks: [{ ...whole, mains: 1 }],
  speeds: [{ ...whole, passengerKmh: 100, freightKmh: 60 }],
};
const network = {
  timeZone: sampleNetwork.timeZone,
  lines: [line],
  areas: [{ diagram: "one", spans: [{ line: "line", ...whole }] }],
};
const pointAt = (place) => ({ line: "line", metres: metresOf(place), place });

function run(train, places, start, { kind = "freight", waits = {} } = {}) {
  let time = at(start) - 10 * MINUTE_MS;
  const points = [...places].map((place) => {
    const arrive = time + 10 * MINUTE_MS;
    time = arrive + (waits[place] ?? 0) * MINUTE_MS;
    return { ...pointAt(place), arrive, depart: time, timetabled: true };
  });
  return { id: train, train, serviceDay: STORY_DAY, kind, points };
}

const reported = (...times) => ({
  id: "1",
  number: "1",
  times: times.map(([event, place, clock, more]) => ({ ...pointAt(place), event, time: at(clock), ...more })),
});
const clock = (time) => clockTime(time, network.timeZone);
const read = (points) =>
  points
    .map(({ place, arrive, depart }) => `${place} ${[...new Set([arrive, depart].map(clock))].join("-")}`)
    .join(", ");
const planOf = (of, index, time) => new Map([[stopKey(of, index), at(time)]]);
const clashesOf = (...runs) =>
  findClashes(
    network,
    runs.map((one) => (one.run ? one : forecastOf(one, undefined, undefined))),
  );

describe("2.1: a run is projected from its last report", () => {
  const freight = run("1", "ABCDE", "10:00", { waits: { D: 15 } });

  test("a late train stays late, but makes up what it can of a long stop", () => {
    expect(read(project(freight, reported(["passed", "B", "10:18"])))).toBe("C 10:28, D 10:38-10:45, E 10:55");
    expect(read(project(freight, reported(["passed", "B", "10:40"])))).toBe("C 10:50, D 11:00-11:02, E 11:12");
  });

  test("from between two places, and not from a time that was struck through", () => {
    const between = ["passed", "B", "10:20", { metres: 15_000, place: undefined }];
    const struck = ["passed", "D", "10:21", { struck: {} }];
    expect(read(project(freight, reported(between, struck)))).toBe("C 10:25, D 10:35-10:45, E 10:55");
  });

  test("an early passenger train waits for its time, whatever the pencil says", () => {
    const passenger = run("1", "ABC", "10:00", { kind: "passenger" });
    expect(read(project(passenger, reported(["arrived", "B", "10:06"]), planOf(passenger, 1, "10:07")))).toBe(
      "B 10:06-10:10, C 10:20",
    );
  });

  test("T5: a train that calls twice at a place is at the call that it has reached", () => {
    const outAndBack = run("1", "ABCBA", "10:00");
    const train = reported(["passed", "B", "10:29"], ["passed", "C", "10:39"], ["passed", "B", "10:49"]);
    expect(read(project(outAndBack, { ...train, times: train.times.slice(1) }))).toBe("A 10:59");
    expect(stopKey(outAndBack, 1)).not.toBe(stopKey(outAndBack, 3));
  });

  test("a train in no timetable carries on at line speed; one that is cancelled or cut short does not", () => {
    const train = reported(["departed", "D", "10:00"], ["passed", "C", "10:13"]);
    const expected = (one, runs = []) =>
      forecastAll(network, [{ runs, days: [{ 1: one }] }], new Map()).get("1")?.expected;
    expect(read(expected(train))).toBe("B 10:23, A 10:33");
    expect(expected({ ...reported(), cancelled: {} }, [freight])).toBeUndefined();
    expect(expected({ ...reported(["arrived", "B", "10:10"]), finished: 1 }, [freight])).toBeUndefined();
  });
});

describe("holding", () => {
  const forecast = forecastOf(run("1", "ABCDE", "10:00"), undefined, undefined);
  const places = holdingPlaces(network, forecast);

  test("a line pulled on single track is held at the loop before, and its later times follow", () => {
    const place = placeHeldFrom(forecast, places, { line: "line", metres: 25_000, time: at("10:25") });
    const held = replanned(forecast, [holdUntil(forecast, place, at("10:22") + 20_000)]);
    expect(read(held.expected)).toBe("A 10:00, B 10:10-10:22, C 10:32, D 10:42, E 10:52");
  });

  test("pulled back to where it would run anyway, the pencil is rubbed out", () => {
    const held = replanned(forecast, [holdUntil(forecast, places[1], at("10:22"))]);
    expect(replanned(held, [holdUntil(held, places[1], at("10:03"))]).plan.size).toBe(0);
  });
});

describe("3.2: crossings", () => {
  test("opposing trains that meet away from a loop are flagged; at a loop, following or on double line they are not", () => {
    const [up, down] = [run("1", "ABCDE", "10:00"), run("2", "EDCBA", "10:04")];
    expect(clashesOf(up, down).map(({ text }) => text)).toEqual([
      "1 and 2 would meet at 10:22 on single line between C and D.",
    ]);
    expect(clashesOf(up, run("2", "EDCBA", "10:00"))[0].text).toContain("at C, which has no loop");
    expect(clashesOf(up, run("2", "EDCBA", "10:04", { waits: { D: 18 } }))).toEqual([]);
    expect(clashesOf(up, run("3", "ABCDE", "10:04"))).toEqual([]);
    const doubled = {
      ...network,
      lines: [
        {
          ...line,
          tracks: [
            { from: 0, to: 15_000, mains: 1 },
            { from: 15_000, to: 40_000, mains: 2 },
          ],
        },
      ],
    };
    expect(
      findClashes(
        doubled,
        [up, down].map((one) => forecastOf(one, undefined, undefined)),
      ),
    ).toEqual([]);
  });

  test("a train too long for its loop is flagged, unless the other is known to fit", () => {
    const ofLength = (of, lengthMetres) => forecastOf(of, { times: [], details: { lengthMetres } }, undefined);
    const [up, waiting] = [run("1", "ABCDE", "10:00"), run("2", "EDCBA", "10:04", { waits: { D: 18 } })];
    expect(clashesOf(up, ofLength(waiting, 701))[0].text).toBe(
      "2 (701 m) is too long for the 700 m loop at D, to cross 1 at 10:30.",
    );
    expect(clashesOf(up, ofLength(waiting, 700))).toEqual([]);
    expect(clashesOf(ofLength(up, 300), ofLength(waiting, 701))).toEqual([]);
  });

  test("3.1: between like trains the shorter wait is proposed, but a freight waits for a passenger train", () => {
    const proposal = (kind) =>
      proposeCrossing(network, clashesOf(run("1", "ABCDE", "10:00"), run("2", "EDCBA", "10:04", { kind }))[0]);
    expect(proposal("freight").text).toBe("Hold 2 at D until 10:32 to cross 1: 18 min more.");
    expect(proposal("passenger").text).toBe("Hold 1 at B until 10:36 to cross 2: 26 min more.");
  });

  test("nothing is proposed for two trains that are both past their last loop", () => {
    const up = forecastOf(run("1", "ABCDE", "10:00"), reported(["passed", "B", "10:10"]), undefined);
    const down = forecastOf(run("2", "EDCBA", "10:04"), reported(["passed", "D", "10:14"]), undefined);
    expect(proposeCrossing(network, clashesOf(up, down)[0])).toBeUndefined();
  });

  test("the sample timetable needs no crossing arranged, and proposals settle a day of late running", () => {
    const runs = scheduleOf(sampleNetwork, [sampleTimetable], STORY_DAY).get("bay-of-plenty");
    const forecasts = forecastAll(sampleNetwork, [{ runs, days: [] }], new Map());
    const clashes = () => findClashes(sampleNetwork, forecasts.values());
    expect(clashes().map(({ text }) => text)).toEqual([]);
    for (const [i, one] of [...forecasts.values()].entries())
      forecasts.set(
        one.run.id,
        replanned(one, [holdUntil(one, one.expected[0], one.expected[0].depart + ((i * 7) % 25) * MINUTE_MS)]),
      );
    expect(clashes().length).toBeGreaterThan(10);
    for (let step = 0; step < 500 && clashes().length > 0; step++) {
      const { forecast } = proposeCrossing(sampleNetwork, clashes()[0]);
      forecasts.set(forecast.run.id, forecast);
    }
    expect(clashes()).toEqual([]);
  });
});
