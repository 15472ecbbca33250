import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import { blocking, branch, foulTime, gang, permit, reportOnBranch, warrant } from "#test/support/authority-story.ts";
import { run } from "#test/support/runs.ts";
import { lastTrainClear } from "./last-clear.ts";

const byFeed = { by: "feed" };

describe("3.11, 12.9.9: a feed verifies nothing", () => {
  it("frees no track behind a warrant", () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Murupara"));
    const following = warrant(53).proceed("Kawerau", "Matahina");
    reportOnBranch(told, "51", "passed", "Horomanga", byFeed);
    expect(told.refusal(following).conflicts).toHaveLength(1);
    reportOnBranch(told, "51", "passed", "Horomanga");
    expect(told.given(following)).toBeTruthy();
  });

  it("leaves a train in the section where it was verified, and blocks where the feed puts it too", () => {
    const told = branch();
    told.report("321", "passed", "Eureka", "11:30");
    told.report("321", "passed", "Motumaoho", "11:40");
    told.report("321", "passed", "Waharoa Junction", "11:59", byFeed);
    const work = (from) =>
      blocking("ecmt")
        .workBetween(from, from + 1)
        .with({ verified: ["321"] });
    expect(told.refusal(work(26)).detail).toContain("321 passed Motumaoho at 11:40, and is not verified clear");
    expect(told.refusal(work(52)).detail).toContain("321 passed Waharoa Junction at 11:59 by a feed");
  });

  it("is never the last train clear", () => {
    const told = branch();
    told.report("321", "passed", "Eureka", "11:00", byFeed);
    told.report("321", "passed", "Waharoa Junction", "11:50", byFeed);
    told.report("321", "passed", "Hemopo", "11:59", byFeed);
    const work = blocking("ecmt").workBetween(32, 36);
    const { question } = told.refusal(work);
    expect(question.text).toBe("Is 321 clear of Kereone, coming from Morrinsville?");
    expect(
      lastTrainClear(told.situation(), [{ line: "ecmt", from: 32_000, to: 36_000, track: "main" }]),
    ).toBeUndefined();
    told.send(question.command, question.body);
    expect(told.words(told.given(work))[7]).toBe("Last train No. 321 cleared the on-tracking location at 12:00.");
  });

  it("raises the alarm, once", () => {
    const told = branch();
    told.given(gang());
    reportOnBranch(told, "55", "arrived", "Kawerau");
    reportOnBranch(told, "55", "departed", "Matahina");
    told.wait(1);
    reportOnBranch(told, "55", "arrived", "Horomanga", byFeed);
    expect(told.attention().filter(({ id }) => id.startsWith("intrusion"))).toHaveLength(1);
  });

  it("neither ends a controller's train nor stops the controller ending it", () => {
    const told = branch();
    told.report("321", "departed", "Eureka", "11:30");
    const { id } = told.report("321", "arrived", "Morrinsville", "11:51", { ...byFeed, ends: true });
    expect(told.state.trains[id].finished).toBeUndefined();
    const { n } = told.report("321", "arrived", "Morrinsville", "11:50", { ends: true });
    expect(told.state.trains[id].finished).toBe(n);
  });

  it("whatever it says, an authority that was refused stays refused", () => {
    const places = ["Ruakura", "Eureka", "Motumaoho", "Morrinsville", "Kereone", "Waharoa Junction"];
    const schedule = [
      run(
        "321",
        "ecmt",
        places.map((place, i) => `${place} ${["11:20", "11:30", "11:45", "11:55", "12:10", "12:50"][i]}`),
      ),
    ];
    const time = fc.record({
      train: fc.constantFrom("321", "900"),
      event: fc.constantFrom("arrived", "departed", "passed"),
      place: fc.constantFrom(...places),
      minute: fc.integer({ min: 20, max: 59 }),
      by: fc.constantFrom("feed", undefined),
    });
    const asked = fc.tuple(fc.integer({ min: 5, max: 55 }), fc.nat(3)).map(
      ([km, kind]) =>
        [
          blocking("ecmt").workBetween(km, km + 2),
          blocking("ecmt").proceed(km, km + 9),
          foulTime("ecmt")
            .workBetween(km, km + 2)
            .clearBy("12:10"),
          permit("ecmt", km, km + 2),
        ][kind],
    );
    const isRefused = (times, request) => {
      const told = branch({ schedule });
      for (const { train, event, place, minute, by } of times) told.report(train, event, place, `11:${minute}`, { by });
      return attempt(() => told.prepare(request)) instanceof Refusal;
    };
    fc.assert(
      fc.property(fc.array(time, { maxLength: 5 }), asked, (times, request) => {
        fc.pre(
          isRefused(
            times.filter(({ by }) => !by),
            request,
          ),
        );
        expect(isRefused(times, request)).toBe(true);
      }),
      { seed: 311, numRuns: Number(process.env.PLOTLINE_RUNS ?? 150) },
    );
  });
});

describe("a train that changes line at a junction", () => {
  const leftKawerau = () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", "Matahina"));
    told.report("51", "departed", "Kawerau", "12:00", { line: "ecmt" });
    return told;
  };

  it("raises the alarm if it overruns its warrant on the branch", () => {
    const told = leftKawerau();
    told.wait(60);
    reportOnBranch(told, "51", "arrived", "Murupara");
    expect(told.attention()[0]).toMatchObject({
      alarm: true,
      text: expect.stringContaining("between Matahina and Murupara"),
    });
  });

  it("raises the alarm if it ran through work on either line", () => {
    const told = branch();
    told.given(blocking("ecmt").workBetween(175, 176));
    told.given(gang(5, 6));
    told.wait(1);
    told.report("55", "arrived", "Te Puke");
    told.wait(90);
    reportOnBranch(told, "55", "arrived", "Matahina");
    expect(told.attention().filter(({ id }) => id.startsWith("intrusion"))).toHaveLength(2);
  });

  it("is taken to follow its warrant, and not the line that it left", () => {
    expect(leftKawerau().given(permit("ecmt", 10, 12))).toBeTruthy();
  });
});
