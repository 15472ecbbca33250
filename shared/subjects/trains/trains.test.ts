import { describe, expect, test } from "vitest";
import { goodTimes, isRunning } from "#shared/model/train.ts";
import { acrossDays } from "#shared/railway/across-days.ts";
import { at, iso, STORY_DAY, story } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";
import { trainsFromNextDoor } from "./approaching.ts";

const TOMORROW = "2027-03-11";
const calls = ["Pukekohe 11:00", "Mercer 11:20", "Huntly 11:50 11:55", "Hamilton 12:30"];
const ID = `${STORY_DAY}/231`;
const waikato = (options = {}) => story("waikato", { schedule: [run("231", "nimt", calls)], ...options });
const huntly = { train: "231", line: "nimt", at: { place: "Huntly" }, event: "arrived", time: iso("11:54") };

describe("reporting a train", () => {
  test("inks it on its scheduled run, in order of time", () => {
    const desk = waikato();
    desk.report("231", "arrived", "Huntly", "11:54");
    desk.report("231", "passed", "Mercer", "11:22");
    expect(desk.state.trains[ID].times.map(({ place }) => place)).toEqual(["mercer", "huntly"]);
  });

  test("takes one that is in no timetable, at a meterage, in any case", () => {
    const desk = waikato();
    desk.send("report-train", { ...huntly, train: "x51", at: { km: 575.2 } });
    desk.send("report-train", { ...huntly, train: "X51" });
    expect(Object.values(desk.state.trains)).toMatchObject([{ number: "X51", times: [{ metres: 575_200 }, {}] }]);
  });

  test("ends its run at the edge of the diagram, and not before", () => {
    const desk = waikato({ now: at("12:40") });
    desk.report("231", "arrived", "Huntly", "11:54");
    expect(isRunning(desk.state.trains[ID])).toBe(true);
    desk.report("231", "arrived", "Hamilton");
    expect(isRunning(desk.state.trains[ID])).toBe(false);
  });

  test.each([
    [{ at: { place: "Huntley" } }, 422, "Did you mean Huntly?"],
    [{ at: { km: 12 } }, 422, "12.00 km is off the"],
    [{ at: { place: "Papakura" } }, 422, "not on this diagram"],
    [{ time: iso("12:30") }, 422, "is still to come"],
    [{ time: iso("11:00", "2027-03-07") }, 422, "more than 48 hours ago"],
    [{ train: "__proto__" }, 422, "reserved word"],
    [{ train: "9".repeat(25) }, 422, "at most 24 characters"],
    [{ event: undefined }, 422, "event"],
  ])("explains %j", (change, status, words) => {
    expect(waikato().refused("report-train", { ...huntly, ...change })).toMatchObject({
      status,
      detail: expect.stringContaining(words),
    });
  });

  test.each(["tc2", "ncm1", "auditor1"])("is not for %s, who does not hold the area", (user) => {
    expect(waikato().refused("report-train", { ...huntly, queued: true }, user).status).toBe(403);
  });
});

describe("a queued time from a controller who has lost the area", () => {
  function late() {
    const desk = waikato();
    desk.send("leave-areas", { areas: ["waikato"] });
    desk.send("sign-on", { desk: "waikato", areas: ["waikato"] }, "tc2");
    return { desk, entry: desk.send("report-train", { ...huntly, queued: true }) };
  }

  test("waits for the holder, who alone can accept it", () => {
    const { desk, entry } = late();
    expect([entry.waiting, desk.state.trains]).toEqual([true, {}]);
    expect(desk.refused("accept-report", { report: entry.id }).status).toBe(403);
    desk.send("accept-report", { report: entry.id }, "tc2");
    expect(desk.state).toMatchObject({ trains: { [ID]: { times: [{ time: at("11:54") }] } } });
    expect(desk.state.waitingReports).toEqual({});
  });

  test("may be declined, and is refused if it was not queued", () => {
    const { desk, entry } = late();
    desk.send("decline-report", { report: entry.id, reason: "Already inked" }, "tc2");
    expect([desk.state.waitingReports, desk.state.trains]).toEqual([{}, {}]);
    expect(desk.refused("report-train", huntly).code).toBe("not-holder");
  });
});

describe("T4, manual 2.1: a wrong time", () => {
  test("is struck through with a reason, and the right one stands beside it", () => {
    const desk = waikato();
    const { n } = desk.report("231", "arrived", "Huntly", "11:45");
    desk.send("strike-time", { entry: n, reason: "Misheard", instead: huntly });
    expect(desk.state.trains[ID].times).toMatchObject([
      { time: at("11:45"), struck: { reason: "Misheard" } },
      { time: at("11:54") },
    ]);
    expect(desk.refused("strike-time", { entry: n, reason: "Again" }).code).toBe("already-struck");
  });

  test("that had ended the run sets the train running again", () => {
    const desk = waikato();
    desk.report("231", "passed", "Mercer", "11:22");
    desk.send("strike-time", { entry: desk.report("231", "arrived", "Hamilton").n, reason: "Wrong train" });
    expect(isRunning(desk.state.trains[ID])).toBe(true);
  });
});

describe("T5: trains stay distinct", () => {
  test("one that calls twice at a station ends its run only the second time", () => {
    const turn = run("77", "nimt", ["Hamilton 10:00", "Huntly 10:40 11:00", "Hamilton 11:40"]);
    const desk = story("waikato", { schedule: [turn] });
    desk.report("77", "departed", "Hamilton", "10:05");
    expect(isRunning(desk.state.trains[turn.id])).toBe(true);
    desk.report("77", "arrived", "Hamilton", "11:50");
    expect(isRunning(desk.state.trains[turn.id])).toBe(false);
    expect(goodTimes(desk.state.trains[turn.id]).map(({ time }) => time)).toEqual([at("10:05"), at("11:50")]);
  });

  const night = ["Pukekohe 23:40", "Huntly 00:30", "Hamilton 01:10"];
  const nights = [run("251", "nimt", night), run("251", "nimt", night, { day: TOMORROW })];

  test("T2: tonight's train keeps its identity past midnight, and tomorrow night's has its own", () => {
    const desk = story("waikato", { schedule: nights, now: at("23:45") });
    desk.report("251", "departed", "Pukekohe");
    desk.setClock(at("00:35", TOMORROW));
    desk.report("251", "passed", "Huntly");
    desk.setClock(at("23:41", TOMORROW));
    desk.report("251", "departed", "Pukekohe");
    expect(Object.values(desk.state.trains).map(({ id, times }) => [id, times.length])).toEqual([
      [nights[0].id, 2],
      [nights[1].id, 1],
    ]);
  });

  test("a late time for a train that ended yesterday joins its line, and does not set it running", () => {
    const desk = waikato({ now: at("12:40") });
    desk.report("231", "arrived", "Hamilton");
    const yesterday = desk.state;
    desk.setClock(at("06:00", TOMORROW));
    expect(desk.state.trains).toEqual({});
    desk.send("report-train", huntly);
    expect(isRunning(desk.state.trains[ID])).toBe(false);
    expect(acrossDays([yesterday, desk.state]).trains[ID].times.map(({ place }) => place)).toEqual([
      "huntly",
      "hamilton",
    ]);
  });

  test("T2: one that stands for weeks carries over until it has gone", () => {
    const desk = waikato();
    const { id } = desk.report("W9", "arrived", "Huntly");
    desk.setClock(at("09:00", "2027-03-31"));
    expect(desk.report("W9", "departed", "Huntly").id).toBe(id);
    desk.send("end-train", { train: "W9" });
    desk.setClock(at("09:00", "2027-04-01"));
    expect(Object.keys(desk.state.trains)).toEqual([id]);
    desk.send("remove-train", { train: "W9" });
    desk.setClock(at("09:00", "2027-04-02"));
    expect(desk.state.trains).toEqual({});
  });
});

describe("manual 2.3: altering the plan", () => {
  const extra = (...clocks) => ({
    train: "X1",
    kind: "work",
    calls: ["Hamilton", "Huntly"].map((place, i) => ({ line: "nimt", place, depart: iso(clocks[i], TOMORROW) })),
  });

  test("a planner plots tomorrow's extra train, which passes every place between its calls and carries over", () => {
    const desk = waikato();
    const { id } = desk.send("plot-train", extra("09:00", "09:40"), "planner1");
    desk.setClock(at("09:30", TOMORROW));
    expect(desk.state.trains[id].extra.points.map(({ place }) => place)).toContain("taupiri");
    expect(desk.report("X1", "departed", "Hamilton").id).toBe(id);
  });

  test("times that run backwards are refused", () => {
    expect(waikato().refused("plot-train", extra("09:40", "09:00")).detail).toContain("run backwards");
  });

  test("a cancelled train is reinstated by command, or by moving", () => {
    const desk = waikato();
    const cancel = () => desk.send("cancel-train", { train: "231", reason: "No crew" });
    cancel();
    expect(desk.state.trains[ID].cancelled.reason).toBe("No crew");
    desk.send("reinstate-train", { train: "231" });
    expect(desk.state.trains[ID].cancelled).toBeUndefined();
    cancel();
    desk.report("231", "departed", "Pukekohe");
    expect([isRunning(desk.state.trains[ID]), desk.state.trains[ID].reinstated]).toEqual([true, true]);
    expect(desk.refused("cancel-train", { train: "231", reason: "No" }, "tc2").status).toBe(403);
  });
});

test("manual 2: the train table and a crew change are kept on the train's row", () => {
  const desk = waikato();
  desk.send("describe-train", { train: "231", locomotives: "DL 9020", tonnes: 1200 });
  desk.send("record-activity", { ...huntly, kind: "crew-change" });
  expect(desk.state.trains[ID]).toMatchObject({
    details: { locomotives: "DL 9020", tonnes: 1200 },
    activities: [{ kind: "crew-change", place: "huntly" }],
  });
});

test("a train inked next door is approaching, with its details, until it is inked here", () => {
  const through = run("231", "nimt", ["Papakura 11:40", "Pukekohe 12:10", "Huntly 13:00"]);
  const [auckland, desk] = ["auckland", "waikato"].map((diagram) => story(diagram, { schedule: [through] }));
  const coming = () => trainsFromNextDoor({ ...desk.situation(), expected: [through] }, [auckland.state]);
  expect(coming()).toEqual([]);
  auckland.report("231", "departed", "Papakura");
  auckland.send("describe-train", { train: "231", tonnes: 900 });
  expect(coming()).toMatchObject([{ train: { details: { tonnes: 900 } }, enters: { place: "pukekohe" } }]);
  desk.report("231", "passed", "Pukekohe");
  expect(coming()).toEqual([]);
});
