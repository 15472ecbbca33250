import { describe, expect, it } from "vitest";
import { CONDITION_KIND_IDS, CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { bulletins } from "#shared/subjects/bulletins/subject.ts";
import { marginLines } from "#shared/subjects/margin/lines.ts";
import { monitoring } from "#shared/subjects/monitoring/subject.ts";
import { site } from "#test/support/attention-story.ts";
import { at, iso, story } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";
import { conditions } from "./subject.ts";

const schedule = [
  run("230", "nimt", { Hamilton: "12:00", Huntly: "12:40", "Te Kauwhata": "13:00" }, { electric: true }),
];
const groups = ({ state, network, diagram, schedule: runs }, id) =>
  [bulletins, conditions, monitoring]
    .flatMap(({ marks }) => marks({ state, network, diagram, runs }))
    .filter((group) => !id || group.id === id);

function drawn(body, where = site("nimt", 582.64)) {
  const told = story("waikato", { schedule });
  const { id } = told.send("record-condition", { site: where, ...body });
  return { told, id, marks: () => groups(told, id)[0].marks };
}
const written = (label) => label.words.map(({ text, crossed }) => (crossed ? `~${text}~` : text)).join(" ");

describe("2.4: conditions on the sheet", () => {
  it("2.6: a restriction is a dashed black line in pink, with Ⓐ where the train meets it and two ticks at its end", () => {
    const { told, id, marks } = drawn({ kind: "speed-restriction", speedKmh: 25, boards: "not-erected" });
    expect(marks()).toMatchObject([{ pen: { ink: "black", dash: "dashed" }, highlight: "pink", until: "open" }]);
    expect(written(marks()[0].label)).toBe("TSR 25 km/h 582.64 km no boards");

    told.send("advise-train", { condition: id, train: "230" });
    expect(marks()[1]).toMatchObject({
      at: { metres: 582_640, time: at("12:50") },
      words: [{ text: "A", circled: true }, { text: "230" }],
    });
    told.wait(10);
    told.report("230", "departed", "Hamilton");
    expect(marks()[1].at.time).toBe(at("13:00"));

    told.send("clear-condition", { condition: id });
    expect(marks().slice(0, 2)).toMatchObject([{ until: at("12:10") }, { words: [{ text: "✓✓", ink: "black" }] }]);
  });

  it("a heat box is closed by a dashed line when the alarm resets, and a solid one when it is removed", () => {
    const { told, id, marks } = drawn({ kind: "heat-restriction", speedKmh: 40 }, site("nimt", "Huntly", "Mercer"));
    told.send("update-condition", { condition: id, eased: true });
    told.wait(30);
    told.send("clear-condition", { condition: id });
    const closings = marks()
      .slice(1)
      .map(({ points, pen, highlight }) => [points[0].time, pen.dash, highlight]);
    expect(closings).toEqual([
      [at("12:00"), "dashed", "yellow"],
      [at("12:30"), undefined, "yellow"],
    ]);
  });

  it("points keep their previous setting, crossed off", () => {
    const { told, id, marks } = drawn({ kind: "points-failed", reference: "No. 7", setting: "normal" });
    told.send("update-condition", { condition: id, setting: "reverse" });
    expect(written(marks()[0].label)).toBe("Points No. 7 ~normal~ reverse 582.64 km");
  });

  it("points secured permanently stand in the margin, in green", () => {
    const { told } = drawn({ kind: "points-secured", reference: "No. 3", setting: "normal" });
    expect(groups(told)).toEqual([]);
    expect(marginLines(told.state)).toMatchObject([{ column: "notes", words: [{ highlight: "green" }] }]);
  });

  it("C2, 27: an electric train's number turns orange at an isolation", () => {
    const { told } = drawn({ kind: "isolation", reference: "EF25 7" }, site("nimt", "Huntly", "Mercer"));
    expect(groups(told, schedule[0].id)).toMatchObject([
      { marks: [{ at: { time: at("12:40") }, words: [{ text: "230", highlight: "orange" }] }] },
    ]);
    told.send("describe-train", { train: "230", electric: false });
    expect(groups(told, schedule[0].id)).toEqual([]);
  });

  it("2.3: planned work is purple, and has Cancelled written across it", () => {
    const told = story("waikato");
    const work = {
      kind: "mis60",
      site: site("nimt", 580, 584),
      from: iso("14:00"),
      until: iso("16:00"),
      details: "Sleepers",
    };
    const { id } = told.send("plan-work", work, "planner1");
    expect(groups(told)).toMatchObject([
      { layer: "planned", marks: [{ pen: { ink: "purple" }, shape: "box", arrows: "both" }] },
    ]);
    told.send("cancel-work", { work: id, advised: "Ganger" });
    expect(written(groups(told)[0].marks[0].label)).toMatch(/^Cancelled ~Mis.60~/);
  });

  it("an entry about something else redraws nothing", () => {
    const { told, id } = drawn({ kind: "speed-restriction", speedKmh: 25 });
    told.send("advise-train", { condition: id, train: "230" });
    told.send("record-condition", { kind: "isolation", reference: "EF25 7", site: site("nimt", "Huntly", "Mercer") });
    const before = groups(told);
    told.report("999", "departed", "Mercer");
    expect(groups(told).map((group, index) => group === before[index])).toEqual([true, true, true]);
  });

  it("the legend names every kind that is drawn", () => {
    const named = conditions.legend
      .filter(({ section }) => section === "Conditions")
      .flatMap(({ name }) => name.split("; "));
    expect(CONDITION_KIND_IDS.filter((kind) => !named.includes(CONDITION_KINDS[kind].name))).toEqual([
      "points-secured",
    ]);
  });
});
