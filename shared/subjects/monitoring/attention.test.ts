import { describe, expect, it } from "vitest";
import { sampleNetwork, sampleTimetable } from "#networks/sample/index.ts";
import { scheduleOf } from "#shared/network/timetable/schedule.ts";
import { attention, press, site } from "#test/support/attention-story.ts";
import { at, iso, STORY_DAY, story } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";
import { dailyDuties } from "./daily-duties.ts";

const freight = (train, more) =>
  run(train, "nimt", { Hamilton: "12:00", Huntly: "12:40", "Te Kauwhata": "13:00", Pukekohe: "13:40" }, more);
const rowsAt = (told, clock, kind) => {
  told.setClock(at(clock));
  return attention(told, kind);
};

function running(trains = ["230"], more = {}) {
  const told = story("waikato", { schedule: trains.map((train) => freight(train, more)) });
  for (const train of trains) told.report(train, "departed", "Hamilton");
  return told;
}

describe("C4, 2.8: overdue trains", () => {
  it("is listed after 15 minutes, until the contact is recorded, and again if it stays silent", () => {
    const told = running();
    expect(rowsAt(told, "12:55", "overdue")).toEqual([]);
    const [row] = rowsAt(told, "12:57", "overdue");
    expect(row).toMatchObject({ text: "230 is 17 min overdue at Huntly", action: "Call the Operator" });
    press(told, row.settle);
    expect(rowsAt(told, "13:12")).toEqual([]);
    expect(rowsAt(told, "13:13", "overdue")).toHaveLength(1);
    told.report("230", "passed", "Huntly");
    expect(attention(told)).toEqual([]);
  });

  it("waits for the time at which the Operator said they would call", () => {
    const told = running();
    told.setClock(at("12:57"));
    told.send("record-call", { train: "230", reason: "overdue", answered: true, expected: iso("14:00") });
    expect([rowsAt(told, "14:15", "overdue").length, rowsAt(told, "14:16", "overdue").length]).toEqual([0, 1]);
  });

  it("calls for emergency procedures when there is no answer", () => {
    const told = running();
    press(told, rowsAt(told, "12:57", "overdue")[0].otherwise);
    const [row] = attention(told);
    expect(row).toMatchObject({ alarm: true, action: "No answer: start emergency procedures to find it" });
    const { id } = press(told, row.settle);
    expect(told.state.conditions[id]).toMatchObject({ kind: "emergency", particulars: { train: "230" } });
    expect(attention(told, "overdue")).toEqual([]);
  });

  it("counts a train that has not left where it stands", () => {
    const told = running();
    told.setClock(at("12:40"));
    told.report("230", "arrived", "Huntly");
    expect(rowsAt(told, "13:00")).toMatchObject([{ text: "230 is 20 min overdue to leave Huntly" }]);
  });

  it("T2: keeps watch across midnight", () => {
    const late = run("240", "nimt", { Hamilton: "23:30", Huntly: "00:10" });
    const told = story("waikato", { schedule: [late], now: at("23:30") });
    told.report("240", "departed", "Hamilton");
    told.wait(60);
    expect(attention(told)).toMatchObject([{ text: "240 is 20 min overdue at Huntly" }]);
  });
});

describe("2.1: stale times", () => {
  it("asks for a time every 15 minutes under automatic signalling, and not under track warrants", () => {
    const told = story("bay-of-plenty");
    told.report("W1", "departed", "Eureka");
    told.report("W2", "departed", "Matahina");
    expect(rowsAt(told, "12:15", "stale")).toEqual([]);
    expect(rowsAt(told, "12:16", "stale")).toMatchObject([
      { text: "W1 has had no time since Eureka, 16 min ago", more: [] },
    ]);
  });
});

describe("C5, L2 8.9.3: the Kaimai Tunnel timer", () => {
  function inTunnel(from = "Hemopo", before = "Kereone") {
    const told = story("bay-of-plenty");
    told.report("341", "passed", before, "11:30");
    told.report("341", "departed", from);
    return told;
  }

  it.each([
    ["Hemopo", "Kereone"],
    ["Whatakao", "Te Puna"],
  ])("from %s: contact at 25 minutes, emergency 2 later", (...way) => {
    const told = inTunnel(...way);
    expect(rowsAt(told, "12:24", "timer")).toEqual([]);
    expect(rowsAt(told, "12:25")[0]).toMatchObject({
      alarm: true,
      text: "341 has been 25 min in the Kaimai Tunnel section",
      action: "Make contact within 2 min (L2 8.9.3)",
    });
    const [row] = rowsAt(told, "12:27");
    expect(row.settle.command).toBe("declare-emergency");
    press(told, row.otherwise);
    expect([rowsAt(told, "12:51", "timer").length, rowsAt(told, "12:52", "timer").length]).toEqual([0, 1]);
  });

  it("runs on from the portal when the train reports from inside, and stops when it is out", () => {
    const told = inTunnel();
    told.wait(10);
    told.send("report-train", { train: "341", line: "ecmt", at: { km: 66 }, event: "arrived", time: iso("12:10") });
    expect(rowsAt(told, "12:25", "timer")).toHaveLength(1);
    told.report("341", "passed", "Whatakao");
    expect(rowsAt(told, "13:00", "timer")).toEqual([]);
  });
});

describe("C6, L2 7.1, 8.1: the day's duties", () => {
  const due = (told) => dailyDuties(told.situation()).flatMap(({ instruction, done }) => (done ? [] : instruction.id));

  it("lists each loop on a weekday until a train is reported in it, and again the next day", () => {
    const told = story("waikato");
    expect(due(told)).toEqual(["derust-te-rapa", "derust-huntly", "derust-te-kauwhata", "derust-mercer"]);
    told.report("230", "arrived", "Huntly", undefined, { track: "loop" });
    told.report("231", "arrived", "Mercer", undefined, { track: "main" });
    told.send("record-duty", { duty: "derust-te-rapa" });
    expect(due(told)).toEqual(["derust-te-kauwhata", "derust-mercer"]);
    expect(rowsAt(told, "15:59", "duty")).toEqual([]);
    expect(rowsAt(told, "16:00", "duty")).toMatchObject([{ priority: 6, more: [{}] }]);
    told.setClock(at("08:00", "2027-03-11"));
    expect(due(told)).toHaveLength(4);
    told.setClock(at("08:00", "2027-03-13"));
    expect(due(told)).toEqual([]);
    expect(told.refused("record-duty", { duty: "derust-huntly" }).code).toBe("unknown-duty");
  });

  it("lists one tunnel's radio test on its days, and the other's every eight hours across midnight", () => {
    const told = story("bay-of-plenty", { now: at("20:00", "2027-03-11") });
    const tests = () => due(told).filter((id) => id.endsWith("radio"));
    expect(tests()).toEqual(["kaimai-tunnel-radio"]);
    expect(told.refused("record-duty", { duty: "kaimai-tunnel-radio" }, "tc2").status).toBe(403);
    told.send("record-duty", { duty: "kaimai-tunnel-radio" });
    told.setClock(at("03:59", "2027-03-12"));
    expect(tests()).toEqual(["hamilton-tunnel-radio"]);
    told.wait(1);
    expect(tests()).toEqual(["hamilton-tunnel-radio", "kaimai-tunnel-radio"]);
  });
});

describe("C7, 31: a fast run", () => {
  function ran(minutes, more) {
    const told = story("waikato", { schedule: [freight("230", more)], now: at("12:40") });
    told.report("230", "departed", "Huntly");
    told.wait(minutes);
    return { told, entry: told.report("230", "passed", "Te Kauwhata") };
  }

  it("is flagged when it is appreciably over line speed for its kind of train", () => {
    const flagged = (minutes, more) => attention(ran(minutes, more).told, "speed").map(({ text }) => text);
    expect(flagged(12)).toEqual([]);
    expect(flagged(9)).toEqual(["230 ran Huntly to Te Kauwhata in 9 min; at line speed it takes 13"]);
    expect(flagged(9, { kind: "passenger" })).toEqual([]);
  });

  it("goes when the Operator has been called", () => {
    const { told } = ran(5);
    press(told, attention(told, "speed")[0].settle);
    expect(attention(told, "speed")).toEqual([]);
  });

  it("goes when the time was a slip", () => {
    const { told, entry } = ran(5);
    told.send("strike-time", { train: "230", entry: entry.n, reason: "Wrong train" });
    expect(attention(told, "speed")).toEqual([]);
  });
});

describe("local notes", () => {
  it("L2 7.6.1: is raised for the trains that it concerns as they near its place", () => {
    const told = running(["100"], { kind: "passenger" });
    expect(rowsAt(told, "12:25", "note")).toEqual([]);
    expect(rowsAt(told, "12:35", "note")).toMatchObject([{ text: "100 at Huntly (L2 7.6.1)" }]);
    told.report("100", "departed", "Huntly");
    expect([attention(told, "note"), rowsAt(running(), "12:35", "note")]).toEqual([[], []]);
  });
});

describe("3.1: the list", () => {
  it("puts alarms first, then the manual's priorities", () => {
    const told = running();
    told.setClock(at("12:57"));
    told.send("record-condition", { kind: "radio-outage", site: site("nimt", "Huntly", "Mercer") });
    told.send("declare-emergency", {});
    expect(attention(told).map(({ id }) => id.split("/")[0])).toEqual(["ncm", "where", "overdue", "log"]);
  });

  it("folds like items", () => {
    const rows = rowsAt(running(["220", "222", "224", "226", "228"]), "13:00");
    expect(rows.map(({ like, more }) => [like.name, more.length])).toEqual([
      ["220", 0],
      ["222", 0],
      ["224", 2],
    ]);
  });

  it("holds only what is in the areas given", () => {
    const told = story("bay-of-plenty");
    told.send("record-condition", { kind: "radio-outage", site: site("murupara", 10, 20) });
    expect([["murupara"], ["kinleith"], []].map((areas) => attention(told, "", areas).length)).toEqual([1, 0, 0]);
  });

  it.each(sampleNetwork.diagrams.map(({ id }) => id))(
    "is not flooded on a %s diagram that nobody has inked",
    (diagram) => {
      const told = story(diagram, { schedule: scheduleOf(sampleNetwork, [sampleTimetable], STORY_DAY).get(diagram) });
      for (const clock of ["12:00", "15:20", "18:40", "23:50"]) {
        const rows = rowsAt(told, clock);
        expect(rows.length).toBeLessThanOrEqual(2);
        expect(rows.filter(({ priority }) => priority < 3)).toEqual([]);
      }
    },
  );

  it("asks after a scheduled train that never appeared", () => {
    const told = story("waikato", { schedule: [freight("230")] });
    const [row] = rowsAt(told, "12:20");
    expect(row.text).toBe("230 was due at Hamilton at 12:00 and has not been reported");
    press(told, row.settle);
    expect(attention(told)).toEqual([]);
  });
});
