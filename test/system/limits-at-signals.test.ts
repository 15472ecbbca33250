import { describe, expect, test } from "vitest";
import { sampleNetwork } from "#networks/sample/network.ts";
import { readPack } from "#shared/handover/packs/read-pack.ts";
import { authorityMarks } from "#shared/subjects/authorities/marks.ts";
import { blocking, branch, desk, permit, warrant } from "../support/authority-story.ts";
import { packOf, receive } from "../support/handover-story.ts";

const NEAR_POINTS = { points: "1", place: "Horomanga" };
const FAR_POINTS = { points: "9" };
const HEMOPO_HOME = { signal: "4R", place: "Hemopo" };
const heldAt = (authority, place) => authority.holds.filter((held) => held.place === place).map(({ track }) => track);

describe("limits at signals and points", () => {
  test("N20 12.5: a read-back of the other signal at that meterage, or of the meterage, is not issued", () => {
    const told = desk("auckland");
    const id = told.prepare(
      blocking("nimt")
        .workBetween(661, { signal: "1604" })
        .with({ tracks: ["up-main"] }),
    );
    for (const limit of [{ signal: "1606" }, { km: 662.3 }, { place: "Middlemore" }])
      expect(told.refused("issue-authority", { authority: id, limit }).code).toBe("limit-differs");
    told.issue(id, { limit: { signal: "1604", place: "Middlemore" } });
    expect(told.of(id).issued).toBeDefined();
  });

  test("12.9.16: a train may proceed to points, named with their station, but not to their meterage", () => {
    const told = branch();
    expect(told.refusal(warrant(51).proceed("Matahina", 46.06)).code).toBe("train-to-meterage");
    expect(told.refusal(warrant(51).proceed("Matahina", NEAR_POINTS, "loop")).code).toBe("nothing-to-enter");
    const words = told.words(told.given(warrant(51).proceed("Matahina", NEAR_POINTS)));
    expect(words[3]).toBe("Proceed from Matahina to No. 1 points at Horomanga.");
    expect(words[12]).toBeUndefined();
  });

  test("12.9.16: two decimal places are asked only of a meterage", () => {
    const network = structuredClone(sampleNetwork);
    network.lines.find(({ id }) => id === "murupara").markers.push({ kind: "signal", number: "3001", metres: 30_005 });
    const told = branch({ network });
    const work = (to) => warrant("Gang 7").workBetween(28, to).clearBy("13:00");
    expect(told.refusal(work(30.005)).code).toBe("meterage-too-fine");
    expect(told.of(told.given(work({ signal: "3001" }))).to.metres).toBe(30_005);
  });

  test("12.3: points are the common limit of clauses 3 and 4, and both must name them", () => {
    const told = branch();
    const both = (workFrom) => warrant(51).proceed("Matahina", FAR_POINTS).workBetween(workFrom, 50).clearBy("13:00");
    expect(told.refusal(both(46.76)).code).toBe("not-continuous");
    expect(heldAt(told.of(told.given(both(FAR_POINTS))), "horomanga")).toEqual(["main", "loop"]);
  });

  test.each(["main", "loop"])(
    "12.6: a limit at points short of a station's mid-point keeps others off its %s",
    (road) => {
      const told = branch();
      const id = told.given(warrant("Gang 7").workBetween(40, NEAR_POINTS).clearBy("13:00"));
      expect(told.refusal(warrant(52).proceed("Murupara", "Horomanga", road)).conflicts).toEqual([id]);
      expect(told.refusal(warrant("Gang 8").workBetween(46.1, 46.2).clearBy("13:00")).conflicts).toEqual([id]);
      told.given(warrant("Gang 8").workBetween(47, 50).clearBy("13:00"));
    },
  );

  test("2.5: a signal on one main takes in the station on that main alone", () => {
    const told = desk("auckland");
    const id = told.prepare(
      blocking("nimt")
        .workBetween({ signal: "1604" }, 663)
        .with({ tracks: ["up-main"] }),
    );
    expect(heldAt(told.of(id), "middlemore")).toEqual(["up-main"]);
  });

  test("5.3: a home signal and an intermediate signal take in no station, and the stations between are read out", () => {
    const told = branch();
    const id = told.given(permit("ecmt", HEMOPO_HOME, { signal: "7099" }));
    expect(told.of(id).holds.filter(({ from, to }) => from < 63_211 || to > 70_990)).toEqual([]);
    expect(told.words(id).Limits).toBe(
      "From No. 4R signal at Hemopo to No. 7099 intermediate signal (between Hemopo and Whatakao).",
    );
  });

  test("2.5: the sheet gives their numbers alone", () => {
    const told = branch();
    const id = told.given(warrant("Gang 7").workBetween(NEAR_POINTS, FAR_POINTS).clearBy("13:00"));
    const group = authorityMarks({ ...told.situation(), runs: [] }).find((one) => one.id === id);
    expect(JSON.stringify(group.marks)).toContain('"1pts – 9pts"');
  });

  test("3.9.2: a pack carries which signal it is", () => {
    const [from, to] = [branch(), branch({ signedOn: false })];
    const id = from.given(warrant(51).proceed({ signal: "4L" }, NEAR_POINTS));
    from.call(id, { signal: "4RAB" });
    const pack = readPack(new TextEncoder().encode(JSON.stringify(packOf(from))), sampleNetwork);
    receive(to, pack).takeAll(pack);
    const [taken] = Object.values(to.state.authorities);
    expect(taken.to.marker).toEqual({ kind: "points", number: "1", place: "horomanga" });
    expect(taken.calls[0].marker.number).toBe("4RAB");
  });
});
