import { describe, expect, it } from "vitest";
import { blocking, branch, desk, instruction, outcome, warrant } from "#test/support/authority-story.ts";
import { packOf, receive } from "#test/support/handover-story.ts";

describe("a handover pack keeps all of a presence", () => {
  function packedOver(from, areas?) {
    const to = desk(from.diagram, { signedOn: false, now: from.now, schedule: from.schedule });
    const pack = packOf(from, areas);
    const taking = receive(to, pack);
    taking.takeAll(pack);
    taking.acceptSpoken();
    const { send } = to;
    to.send = (name, body) => send(name, body, "tc2");
    return to;
  }

  it("a pack keeps a train that ended one run and was then warranted into a loop", () => {
    const told = branch();
    told.report("375", "arrived", "Kawerau", "11:50", { ends: true });
    const id = told.given(warrant(375).proceed("Kawerau", "Matahina", "loop"));
    told.wait(40);
    told.clear(id);
    const second = warrant(377).proceed("Murupara", "Matahina", "loop");
    expect(told.refusal(second).code).toBe("line-occupied");
    expect(outcome(packedOver(told), second)).not.toBe("granted");
  });

  it("a pack keeps both ends by which a work train may have cleared", () => {
    const told = branch();
    const id = told.given(warrant(71).at(30).workBetween("Matahina", "Horomanga").clearBy("14:00"));
    told.wait(60);
    told.clear(id, { vacated: "loop" });
    const second = warrant(53).proceed("Kawerau", "Matahina", "loop");
    expect(told.refusal(second).code).toBe("line-occupied");
    expect(outcome(packedOver(told), second)).not.toBe("granted");
  });

  it("a pack keeps the main that a train was last said to be on", () => {
    const told = desk("waikato");
    told.report("220", "passed", "Ngāruawāhia", "11:50", { track: "down-main", direction: "up" });
    told.report("220", "passed", "Taupiri", "11:59", { direction: "up" });
    const work = blocking("nimt")
      .workBetween(568, 570)
      .with({ tracks: ["down-main"] });
    expect(told.refusal(work).code).toBe("train-not-clear");
    expect(outcome(packedOver(told, ["waikato"]), work)).not.toBe("granted");
  });

  it("a pack keeps a call that was made under a Mis.50 since reissued", () => {
    const told = desk("midland");
    const west = (crossing) => instruction(847, "Springfield", "Arthur's Pass", { 842: crossing });
    const first = told.given(west("Cass"));
    told.wait(20);
    told.call(first, "Staircase");
    told.given(west("Cora Lynn").with({ cancels: first }));
    const moved = (one) =>
      west("Staircase").with({ cancels: Object.values(one.state.authorities).find(({ ended }) => !ended).id });
    expect(told.refusal(moved(told)).code).toBe("already-passed");
    const there = packedOver(told, ["midland-east", "midland-west"]);
    expect(outcome(there, moved(there))).not.toBe("granted");
  });
});
