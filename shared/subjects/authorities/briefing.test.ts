import { describe, expect, it } from "vitest";
import { attempt } from "#shared/base/refusal.ts";
import { walkOf } from "#shared/handover/walk.ts";
import { areasOf } from "#shared/network/lookup.ts";
import { blocking, desk, permit, warrant } from "#test/support/authority-story.ts";
import { at } from "#test/support/diagram-story.ts";
import { authorityBriefing, authorityFindings } from "./briefing.ts";

const scope = (told, area, since = told.entries.length) => ({
  ...told.situation(),
  areas: areasOf(told.network, told.diagram).filter(({ id }) => id === area),
  since,
});

describe("3.8.2: authorities in a handover", () => {
  it("H1, H10, H11: each area briefs its own, signed for by number; only a train's needs a controller", () => {
    const told = desk("bay-of-plenty");
    told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
    told.prepare(warrant("Gang 7").workBetween(30, 35).clearBy("13:00"));
    const mis60 = told.given(permit("ecmt", 30, 40));
    const items = (area) =>
      authorityBriefing(scope(told, area)).map(({ kind, title, signedFor, needsController }) => [
        kind,
        title,
        signedFor,
        needsController,
      ]);
    expect(items("murupara")).toEqual([
      ["Track warrant", "No. 1 to 51", "Track warrant No. 1", true],
      ["Track warrant", "No. 2 to Gang 7", undefined, undefined],
    ]);
    const { number } = told.of(mis60);
    expect(items("ecmt-west")).toEqual([["Mis.60", `No. ${number} to R. Brown`, `Mis.60 No. ${number}`, undefined]]);
    expect(authorityFindings(scope(told, "murupara")).map(({ text }) => text)).toEqual([
      "Track warrant No. 2 to Gang 7 is prepared, and has been neither issued nor withdrawn.",
    ]);
  });

  it("H5: one that is prepared or issued after the sign-off must be briefed before anyone accepts", () => {
    const told = desk("bay-of-plenty");
    const to = { user: "tc2", desk: "wellington-relief" };
    const { id: handover } = told.send("start-handover", { areas: ["murupara"], to, process: "desk" });
    for (const user of ["tc1", "tc2"]) told.send("confirm-preparation", { handover }, user);
    const briefAndSign = () => {
      for (const { id: item } of walkOf(told.situation(), told.state.handovers[handover]).items) {
        attempt(() => told.send("brief-item", { handover, item }));
        attempt(() => told.send("repeat-item", { handover, item }, "tc2"));
      }
      told.send("sign-off", { handover });
    };
    briefAndSign();
    const id = told.prepare(warrant(51).proceed("Kawerau", "Matahina"));
    expect(told.refused("accept-handover", { handover }, "tc2").status).toBe(409);
    briefAndSign();
    told.issue(id);
    expect(told.refused("accept-handover", { handover }, "tc2").status).toBe(409);
    briefAndSign();
    told.send("accept-handover", { handover }, "tc2");
    expect(told.refused("clear-authority", told.clearing(id)).status).toBe(403);
  });

  it("H5, T2: one that ends during a handover is still briefed, even after midnight", () => {
    const told = desk("bay-of-plenty", { now: at("23:30") });
    const id = told.given(blocking("ecmt").at(10).clearBy("23:55"));
    const started = told.send("start-handover", {
      areas: ["ecmt-west"],
      to: { user: "tc2", desk: "wellington-relief" },
      process: "desk",
    });
    const cleared = told.clear(id);
    told.wait(40);
    expect(authorityBriefing(scope(told, "ecmt-west", started.n))).toMatchObject([
      { id, revised: cleared.n, lines: ["Reported clear at 23:30."] },
    ]);
    expect(authorityBriefing(scope(told, "ecmt-west"))).toEqual([]);
  });
});
