import { describe, expect, it } from "vitest";
import { areasHeldBy } from "#shared/model/duty.ts";
import { site } from "#test/support/attention-story.ts";
import { blocking, desk, permit, warrant } from "#test/support/authority-story.ts";
import { at, iso, story } from "#test/support/diagram-story.ts";
import { BAY, following, handOver, RELIEF, receive, receiving } from "#test/support/handover-story.ts";
import { run } from "#test/support/runs.ts";

const restriction = (line, km) => ({
  kind: "speed-restriction",
  site: site(line, km),
  speedKmh: 25,
  boards: "not-erected",
});
const time = (train, line, place) => ({ train, line, at: { place }, event: "passed", time: iso("12:00") });
const holders = (told) => [...new Set(Object.values(told.state.holders).map(({ user }) => user))];

function busyDesk(options?) {
  const told = desk("bay-of-plenty", options);
  const slow = told.send("record-condition", restriction("murupara", 40)).id;
  const given = told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
  const train = told.report("330", "departed", "Morrinsville").id;
  return Object.assign(told, { slow, warrant: given, train });
}

describe("what is briefed", () => {
  it("H1 3.8.2: the record yields every item, from the top of the sheet to the bottom", () => {
    const told = busyDesk();
    told.send("describe-train", { train: "330", relief: "Taxi to Waharoa" });
    told.send("record-condition", { kind: "slip", site: site("murupara", 50) });
    const occupancy = told.given(blocking("ecmt").workBetween(60, 62));
    const { items } = handOver(told).walk();
    const ids = items.map(({ id }) => id);
    expect(ids).toEqual(expect.arrayContaining([told.slow, told.warrant, told.train, occupancy]));
    expect(ids.indexOf(occupancy)).toBeLessThan(ids.indexOf(told.warrant));
    const said = (id) => items.find((item) => item.id === id).lines.join(" ");
    expect(said(told.train)).toContain("Relief: Taxi to Waharoa");
    expect(said(told.slow)).toContain("advised");
    expect(items.find(({ kind }) => kind === "Slip or washout").lines.join(" ")).toContain("Found in preparation");
  });

  it("H2 3.9.1: metro services running normally are one item, and the rest are single", () => {
    const calls = { Papakura: "11:59", Manurewa: "12:10" };
    const schedule = [
      run("M1", "nimt", calls, { kind: "metro" }),
      run("M2", "nimt", calls, { kind: "metro" }),
      run("M3", "nimt", { Papakura: "11:45", Manurewa: "11:56" }, { kind: "metro" }),
      run("210", "nimt", calls),
    ];
    const told = story("auckland", { schedule });
    for (const { train } of schedule) told.report(train, "departed", "Papakura");
    const { items } = handOver(told, ["auckland-south"]).walk();
    expect(items.map(({ title }) => title).sort()).toEqual(["210", "M3", "Metro services"]);
    expect(items.find(({ id }) => id === "metro-services").lines).toEqual(["Running normally: M1, M2."]);
  });

  it.each([
    ["21:59", "23:50", 20, undefined],
    ["22:00", "23:50", 0, undefined],
    ["22:00", "23:50", 20, ["Running past midnight: 230."]],
    ["23:59", "00:30", 0, ["Running past midnight: 230."]],
  ])("H8 3.8.1: at %s, a train due out at %s and %i min late", (clock, due, late, lines) => {
    const schedule = [run("230", "nimt", { Hamilton: "21:30", Pukekohe: due })];
    const told = story("waikato", { schedule, now: at(clock) });
    told.report("230", "departed", "Hamilton", `21:${30 + late}`);
    const { walk } = handOver(told, ["waikato"]);
    const next = () => walk().items.find(({ id }) => id === "next-day");
    expect(next()?.lines).toEqual(lines);
    told.setClock(at("00:05", "2027-03-11"));
    expect(next()?.title).toBe(lines && "Thursday 11 March 2027");
  });

  it("H10 3.8: only the items of the areas handed over are briefed, and the rest stay with the desk", () => {
    const told = busyDesk();
    const part = handOver(told, ["murupara"]);
    expect(part.open().sort()).toEqual([told.slow, told.warrant].sort());
    part.briefAll();
    told.send("sign-off", part.body());
    told.send("accept-handover", part.body(), "tc2");
    expect(areasHeldBy(told.state, "tc2")).toEqual(["murupara"]);
    expect(areasHeldBy(told.state, "tc1")).toEqual(["ecmt-west", "ecmt-east", "kinleith"]);
  });
});

describe("signing", () => {
  it("H3 3.8.2: needs two people, every item briefed and repeated, and the sign-off first", () => {
    const told = busyDesk();
    const alone = { areas: BAY, to: { user: "tc1", desk: RELIEF.desk }, process: "desk" };
    expect(told.refused("start-handover", alone).code).toBe("same-person");
    const { body, briefAll } = handOver(told);
    const item = body({ item: told.warrant });
    expect(told.refused("repeat-item", item, "tc2").code).toBe("not-briefed");
    expect(told.refused("check-item", item, "tc2").code).toBe("not-briefed");
    told.send("brief-item", item);
    expect(told.refused("repeat-item", item).status).toBe(403);
    expect(told.refused("sign-off", body()).conflicts).toContain(told.warrant);
    briefAll();
    expect(told.refused("accept-handover", body(), "tc2").code).toBe("not-signed-off");
    expect(told.refused("record-spoken-sign-off", body(), "tc2").code).toBe("not-spoken");
    told.signedInAgoMs = 121_000;
    expect(told.refused("sign-off", body()).code).toBe("stale-sign-in");
  });

  it("H4 3.8.3: control moves at the second signature, which binds who, where, what and the recording", () => {
    const told = busyDesk();
    const { body, briefAll } = handOver(told);
    briefAll();
    const signedOff = told.send("sign-off", body());
    expect(told.refused("report-train", time("330", "ecmt", "Waharoa"), "tc2").status).toBe(403);
    told.send("report-train", time("330", "ecmt", "Waharoa"));
    expect(told.send("accept-handover", body(), "tc2")).toMatchObject({
      by: { user: "tc2", desk: "auckland-relief", centre: "auckland" },
      fact: { digest: signedOff.fact.digest, recording: "R-1", authorities: ["Track warrant No. 1"] },
    });
    expect(told.refused("report-train", time("330", "ecmt", "Waharoa")).status).toBe(403);
  });

  it("H5: a change reopens its item and lapses the signature, and a routine time does neither", () => {
    const told = busyDesk();
    const { body, briefAll, open, walk } = handOver(told);
    briefAll();
    const first = told.send("sign-off", body());
    told.report("330", "passed", "Waharoa");
    expect(walk().signed).toBe(true);
    const added = told.given(permit("ecmt", 10, 12));
    told.send("update-condition", { condition: told.slow, speedKmh: 10 });
    expect(open().sort()).toEqual([added, told.slow].sort());
    expect(told.refused("accept-handover", body(), "tc2").code).toBe("signature-lapsed");
    briefAll();
    expect(told.refused("accept-handover", body(), "tc2").code).toBe("not-signed-off");
    expect(told.send("sign-off", body()).fact.digest).not.toBe(first.fact.digest);
  });

  it("does not brief a change that the screen had not shown yet", () => {
    const told = busyDesk();
    const { body } = handOver(told);
    const { revised } = told.state.conditions[told.slow];
    told.send("update-condition", { condition: told.slow, speedKmh: 10 });
    expect(told.refused("brief-item", body({ item: told.slow, revised })).code).toBe("item-changed");
  });

  it("H6 3.9: an emergency sends it back to the first item, and the first attempt stays on the record", () => {
    const told = busyDesk();
    const { body, briefAll, walk, open } = handOver(told);
    briefAll();
    told.send("sign-off", body());
    const before = [...told.entries];
    const emergency = told.send("declare-emergency", {}).id;
    expect(open()).toEqual(walk().items.map(({ id }) => id));
    expect(open()).toContain(emergency);
    expect(told.refused("accept-handover", body(), "tc2").code).toBe("not-signed-off");
    expect(told.entries.slice(0, -1)).toEqual(before);
  });

  it.each(["primary", "secondary"])("H7 3.9: a %s handover needs a recording", (process) => {
    const refusal = busyDesk().refused("start-handover", { areas: BAY, to: RELIEF, process, recording: " " });
    expect(refusal).toMatchObject({ status: 409, rule: "3.9" });
  });

  it("H12 3.9.2: secondary items go strictly one at a time", () => {
    const told = busyDesk();
    const { body } = handOver(told, BAY, { process: "secondary" });
    told.send("brief-item", body({ item: told.warrant }));
    expect(told.refused("brief-item", body({ item: told.slow })).code).toBe("one-at-a-time");
    told.send("repeat-item", body({ item: told.warrant }), "tc2");
    told.send("brief-item", body({ item: told.slow }));
  });

  it("leaves control where it was when it is abandoned", () => {
    const told = busyDesk();
    const { body, briefAll } = handOver(told);
    briefAll();
    told.send("sign-off", body());
    told.send("abandon-handover", body({ reason: "Called away" }), "tc2");
    expect(told.refused("accept-handover", body(), "tc2").code).toBe("handover-over");
    expect(holders(told)).toEqual(["tc1"]);
  });
});

describe("with no outgoing controller at the record", () => {
  it("H11 5.4.3, 12.5: a Mis.60 may be left, and whoever signs on signs for it by number", () => {
    const told = desk("bay-of-plenty");
    const forTrain = told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
    const left = told.given(permit("ecmt", 10, 12));
    expect(told.refused("leave-areas", { areas: BAY })).toMatchObject({ rule: "12.5", conflicts: [forTrain] });
    told.clear(forTrain);
    told.send("leave-areas", { areas: BAY });
    const on = { desk: "bay-of-plenty", areas: BAY };
    expect(told.refused("sign-on", on, "tc2").detail).toContain(`Mis.60 No. ${told.of(left).number}`);
    told.signedInAgoMs = 121_000;
    expect(told.refused("sign-on", { ...on, signedFor: [left] }, "tc2").code).toBe("stale-sign-in");
    told.signedInAgoMs = 0;
    expect(told.send("sign-on", { ...on, signedFor: [left] }, "tc2").fact.digest).toHaveLength(64);
  });

  it("H13: on an NCM's takeover the old desk can ink nothing, and the new one signs for every item", () => {
    const told = busyDesk();
    const overtaken = handOver(told);
    const order = { areas: BAY, to: { user: "tc3", desk: "wellington-relief" }, reason: "Taken ill" };
    expect(told.refused("authorise-takeover", order, "tc3").status).toBe(403);
    expect(told.refused("authorise-takeover", { ...order, reason: "" }, "ncm1").status).toBe(422);
    const { body, takeAll } = following(told, told.send("authorise-takeover", order, "ncm1").id, "tc3");
    expect(overtaken.handover().abandoned).toBeDefined();
    told.send("confirm-preparation", body(), "tc3");
    for (const user of ["tc1", "tc3"])
      expect(told.refused("report-train", time("330", "ecmt", "Waharoa"), user).status).toBe(403);
    expect(told.refused("abandon-handover", body({ reason: "I am back" })).status).toBe(403);
    expect(told.refused("sign-on", { desk: "bay-of-plenty", areas: BAY }).code).toBe("being-handed-over");
    expect(told.refused("accept-handover", body(), "tc3").code).toBe("items-open");
    takeAll();
    expect(told.send("accept-handover", body(), "tc3").fact.authorities).toEqual(["Track warrant No. 1"]);
    expect(holders(told)).toEqual(["tc3"]);
  });

  it("takes nothing from a holder on another controller's word alone, and lets the holder stop it", () => {
    const told = busyDesk();
    const { body } = following(told, told.send("receive-handover", receiving(), "tc2").id);
    told.send("confirm-preparation", body(), "tc2");
    expect(told.refused("check-item", body({ item: told.train }), "tc2").code).toBe("not-authorised");
    expect(told.refused("record-spoken-sign-off", body(), "tc2").code).toBe("not-authorised");
    expect(told.refused("record-condition", restriction("ecmt", 5), "tc2").status).toBe(403);
    told.send("abandon-handover", body({ reason: "I am not cut off" }));
    expect(holders(told)).toEqual(["tc1"]);
  });

  it("H12 3.9.2: from paper, what is stated is entered on the diagram, marked in turn, and signed off by voice", () => {
    const told = busyDesk();
    const paper = receive(told);
    expect(told.refused("record-condition", restriction("ecmt", 5)).status).toBe(403);
    const stated = told.send("record-condition", restriction("ecmt", 5), "tc2").id;
    expect(paper.open()).toContain(stated);
    const skipping = paper.body({ item: paper.open().at(-1) });
    expect(told.refused("check-item", skipping, "tc2").code).toBe("one-at-a-time");
    paper.takeAll();
    expect(told.refused("accept-handover", paper.body(), "tc2").code).toBe("not-signed-off");
    paper.acceptSpoken();
    expect(told.entries.at(-2)).toMatchObject({ by: { user: "tc2" }, fact: { spoken: true, recording: "R-1" } });
    expect(holders(told)).toEqual(["tc2"]);
  });
});
