import { expect, it } from "vitest";
import { itemsInEffect } from "#shared/handover/walk.ts";
import { presencesOn } from "#shared/model/presence/presence.ts";
import {
  blocking,
  branch,
  desk,
  foulTime,
  gang,
  instruction,
  reportOnBranch,
  warrant,
} from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";

// Each of these is a day of the simulated railway, cut down to what went wrong.

it("3.8.2: a train is handed over in the minute that it is due to start", () => {
  const told = branch({ schedule: [run("321", "ecmt", { Ruakura: "12:00", Eureka: "12:08" })] });
  expect(itemsInEffect(told.situation(), ["ecmt-west"])).toMatchObject([{ title: "321" }]);
});

it("3.8.2: a train that only its Mis.50 has heard of is handed over with the area that it is entering", () => {
  const told = desk("midland");
  told.given(instruction(851, "Cora Lynn", "Arthur's Pass"));
  expect(itemsInEffect(told.situation(), ["midland-west"])).toMatchObject([{ title: "851" }]);
});

it("14.2.3: a train that turns back and passes its origin may have gone on", () => {
  const told = branch({
    schedule: [run("321", "ecmt", { Eureka: "11:20", Motumaoho: "11:30", Morrinsville: "11:40" })],
  });
  told.report("321", "departed", "Motumaoho", "11:45", { towards: "Eureka" });
  told.report("321", "passed", "Eureka", "11:58");
  expect(told.refusal(blocking("ecmt").workBetween(8, 12)).code).toBe("train-not-clear");
});

it("14.2.2: a freight that nobody has reported may have skipped its booked wait", () => {
  const told = branch({
    schedule: [run("321", "ecmt", { Hamilton: "11:50", Ruakura: "11:58 12:40", Eureka: "12:48" })],
  });
  expect(told.refusal(blocking("ecmt").workBetween(8, 12)).code).toBe("train-not-verified");
});

it("12.9.15: the track behind a berthed train stays free when it shunts into the siding", () => {
  const told = branch();
  told.given(warrant(51).proceed("Kawerau", "Matahina", "main"));
  told.wait(25);
  reportOnBranch(told, "51", "arrived", "Matahina", { track: "main" });
  told.given(gang(5, 10));
  told.wait(5);
  reportOnBranch(told, "51", "arrived", "Matahina", { track: "siding" });
  expect(told.attention().filter(({ alarm }) => alarm)).toEqual([]);
});

it("14.2.5: a train with no booking that stands nearby leaves no buffer, until the controller gives its time", () => {
  const told = branch();
  told.report("X1", "passed", "Motumaoho", "11:45");
  told.report("X1", "arrived", "Eureka", "12:00");
  const work = foulTime("ecmt")
    .workBetween(2, 4)
    .with({ verified: ["X1"] });
  expect(told.refusal(work).code).toBe("safety-buffer");
  expect(told.given(work.with({ nextTrain: { train: "X1", expected: iso("14:00") } }))).toBeDefined();
});

it("14.2.1: every main may be taken through the end of the third", () => {
  expect(
    desk("auckland").given(
      blocking("nimt")
        .workBetween(665, 667)
        .with({ tracks: ["main"] }),
    ),
  ).toBeDefined();
});

it("14.2.2: the question about a place that a train has passed before says which way", () => {
  const told = desk("waikato");
  told.report("X1", "passed", "Taupiri", "11:30", { direction: "up" });
  told.report("X1", "arrived", "Huntly", "11:40");
  told.report("X1", "departed", "Huntly", "11:58", { direction: "down" });
  const { question } = told.refusal(
    blocking("nimt")
      .workBetween(568, 570)
      .with({ tracks: ["down-main"] }),
  );
  expect(question.text).toBe("Is X1 clear of Taupiri, coming from Huntly?");
});

it("14.2.3: a train that crosses a boundary at midnight is one train", () => {
  const [auckland, waikato] = ["auckland", "waikato"].map((diagram) => desk(diagram, { now: at("23:58") }));
  auckland.neighbours = [waikato];
  auckland.report("X1", "passed", "Paerata", "23:58", { towards: "Pukekohe" });
  for (const told of [auckland, waikato]) told.wait(22);
  waikato.report("X1", "passed", "Mercer");
  const work = blocking("nimt").workBetween(630, 632).clearBy("01:00", "2027-03-11");
  expect(auckland.given(work.with({ tracks: ["down-main"] }))).toBeDefined();
});

it("12.4: a reissue that turns a train back waits until the train is recorded there", () => {
  const told = branch();
  const out = told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
  reportOnBranch(told, "51", "departed", "Kawerau");
  told.wait(30);
  const back = warrant(51).proceed("Matahina", "Kawerau", "main").with({ cancels: out });
  expect(told.refusal(back)).toMatchObject({ code: "not-where-recorded", question: { text: "Is 51 at Matahina?" } });
});

it("L6.2 7.3: a berth at the station where a Mis.50 is given does not say where the train stands", () => {
  const told = desk("midland");
  told.given(instruction(851, "Cass", "Cora Lynn", { 852: "Cass" }));
  const [{ reach }] = presencesOn(told.situation());
  expect(reach.filter(({ place }) => place === "cass").map(({ track }) => track)).toEqual(["main", "loop"]);
});

it("12.3: a train may be warranted out of a yard in which another stands", () => {
  const told = branch();
  for (const train of ["52", "54"]) reportOnBranch(told, train, "arrived", "Murupara", { track: "siding" });
  expect(told.given(warrant(52).proceed("Murupara", "Horomanga", "main"))).toBeDefined();
});

it("3.11: a feed that repeats a report without its road raises no alarm", () => {
  const told = desk("waikato");
  told.report("X1", "departed", "Amokura", "12:00", { towards: "Mercer" });
  told.given(blocking("nimt").workBetween(600, 603));
  told.report("X1", "departed", "Amokura", "12:00", { by: "feed" });
  expect(told.attention().filter(({ alarm }) => alarm)).toEqual([]);
});

it("3.11: a freight that a feed has brought to the end of its run is still there when the next has gone by", () => {
  const told = branch({ schedule: [run("321", "ecmt", { Ruakura: "11:20", Eureka: "11:30" })] });
  told.report("321", "departed", "Ruakura", "11:20", { by: "feed" });
  told.report("321", "arrived", "Eureka", "11:30", { by: "feed" });
  told.report("X1", "passed", "Ruakura", "11:40", { direction: "down" });
  told.report("X1", "passed", "Eureka", "11:50");
  expect(presencesOn(told.situation()).map(({ number }) => number)).toContain("321");
});

it("14.2.5: foul time is refused over a Mis.50 that is about to be issued", () => {
  const told = desk("midland");
  told.report("851", "arrived", "Cass", "12:00", { track: "loop" });
  told.prepare(instruction(851, "Cass", "Cora Lynn"));
  expect(told.refusal(foulTime("midland").workBetween(95, 97)).code).toBe("conflict");
});

it("3.8.2: a neighbour's booked train that ends at a shared station is handed over", () => {
  const told = desk("waikato");
  told.neighbours = [branch({ schedule: [run("322", "ecmt", { Ruakura: "11:58", Hamilton: "12:06" })] })];
  expect(itemsInEffect(told.situation(), ["waikato"])).toMatchObject([{ title: "322" }]);
});

it("14.2.3: a late time beyond a place that was confirmed clear still counts", () => {
  const told = branch();
  told.report("X1", "departed", "Hemopo", "11:30");
  const left = { train: "X1", line: "ecmt", at: { place: "Hemopo" }, event: "passed", towards: "Waharoa Junction" };
  told.send("confirm-train", left);
  told.report("X1", "departed", "Matamata", "11:55");
  expect(presencesOn(told.situation())[0].verified.seen.place).toBe("matamata");
});

it("L6.2 7.1: two times in one minute raise no alarm for a train that holds an onward Mis.50", () => {
  const told = desk("midland");
  told.report("851", "arrived", "Cass", "11:59", { track: "main" });
  told.given(instruction(851, "Cass", "Cora Lynn"));
  told.given(instruction(851, "Cora Lynn", "Arthur's Pass"));
  told.wait(5);
  told.report("851", "departed", "Cass");
  told.send("report-train", { train: "851", line: "midland", at: { km: 93 }, event: "arrived", time: iso("12:05") });
  expect(told.attention().filter(({ alarm }) => alarm)).toEqual([]);
});

it("14.2.5: a train that may take a branch is coming to every main of the junction", () => {
  const told = desk("auckland");
  told.report("X1", "passed", "Middlemore", "12:00", { direction: "up" });
  const work = foulTime("nimt")
    .workBetween(665.5, 666.5)
    .with({ tracks: ["down-main"], verified: ["X1"] });
  expect(told.refusal(work).detail).toMatch(/^X1 is expected at the nearest limit at 12:02/);
});

it("L6.2 7.2: a reissue from further on waits until a train that was short of its limits is recorded", () => {
  const told = desk("midland");
  told.report("851", "departed", "Arthur's Pass", "11:30", { direction: "down" });
  const first = told.given(instruction(851, "Otira", "Jackson"));
  told.wait(15);
  expect(told.refusal(instruction(851, "Aickens", "Jackson").with({ cancels: first })).code).toBe("not-where-recorded");
});

it("12.3: a warrant to a train that is still to be reported at Kawerau does not put it on the main there", () => {
  const told = branch();
  told.report("51", "departed", "Awakaponga", "11:40", { direction: "down" });
  told.given(warrant(51).proceed("Kawerau", "Matahina", "loop"));
  expect(presencesOn(told.situation())[0].reach).toContainEqual(
    expect.objectContaining({ place: "kawerau", track: "loop" }),
  );
});

it("L6.2 7.2: a Mis.50 that turns a train back waits until it is recorded where that starts", () => {
  const told = desk("midland");
  told.report("851", "arrived", "Cass", "12:00", { track: "loop" });
  const out = told.given(instruction(851, "Cass", "Cora Lynn"));
  told.wait(15);
  expect(told.refusal(instruction(851, "Cora Lynn", "Cass").with({ cancels: out })).code).toBe("not-where-recorded");
});

it("14.2.5: foul time at a station allows for a train that is booked to start there", () => {
  const told = desk("waikato", { schedule: [run("221", "nimt", { Taupiri: "12:10", Ngāruawāhia: "12:20" })] });
  const work = foulTime("nimt")
    .proceed("Taupiri", 570)
    .with({ tracks: ["down-main"] });
  expect(told.refusal(work).code).toBe("safety-buffer");
});
