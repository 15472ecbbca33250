import { describe, expect, it } from "vitest";
import { blocking, branch, permit } from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";

describe("5.3.1: a Mis.60 that starts later", () => {
  function later() {
    const told = branch();
    told.report("321", "departed", "Ruakura", "11:59", { direction: "down" });
    const id = told.given(permit("ecmt", 8, 12).with({ startsAt: iso("13:00"), blocking: false, bulletin: "355" }));
    return Object.assign(told, { id, commencing: (more?) => ({ authority: id, blocking: true, ...more }) });
  }

  it("reserves its limits, and lets trains run until it starts", () => {
    const told = later();
    expect(told.words(told.id).Hours).toBe("From 13:00 to 16:00.");
    expect(told.refusal(blocking("ecmt").workBetween(9, 10)).conflicts).toEqual([told.id]);
    told.wait(10);
    told.report("321", "passed", "Eureka");
    expect(told.attention()).toEqual([]);
  });

  it("is commenced only once its limits are clear and blocked", () => {
    const told = later();
    told.wait(50);
    expect(told.refused("commence-permit", told.commencing()).code).toBe("train-not-clear");
    told.report("321", "passed", "Eureka", "12:08");
    expect(told.refused("commence-permit", told.commencing({ blocking: false })).rule).toBe("5.3.5");
    told.send("commence-permit", told.commencing());
    expect(told.words(told.id).Commenced).toContain("Last train No. 321 cleared the limits at 12:08.");
    expect(told.refused("commence-permit", told.commencing()).code).toBe("already-started");
    told.wait(1);
    told.report("323", "departed", "Ruakura", undefined, { direction: "down" });
    expect(told.alarms()).toEqual(["intrusion"]);
  });

  it("is not commenced once its hours have ended", () => {
    const told = later();
    told.report("321", "passed", "Eureka", "12:00");
    told.wait(240);
    expect(told.refused("commence-permit", told.commencing()).code).toBe("time-passed");
  });

  it("raises the alarm if its hours begin with a train not verified clear", () => {
    const told = later();
    told.wait(61);
    expect(told.attention().map(({ id, alarm }) => [id.split("/")[0], alarm])).toEqual(
      expect.arrayContaining([
        ["commence", true],
        ["intrusion", true],
      ]),
    );
  });

  it("does not replace one under which work has begun", () => {
    const told = branch();
    const cancels = told.given(permit("ecmt", 8, 12));
    expect(told.refusal(permit("ecmt", 8, 12).with({ cancels, startsAt: iso("13:00") })).code).toBe("already-on-track");
  });
});

describe("5.3.1: a Mis.60 after a train", () => {
  const after = (of, event = "departure") => permit("ecmt", "Ruakura", "Eureka").with({ after: { event, of } });
  function coming() {
    const told = branch();
    told.report("321", "departed", "Hamilton", "11:50", { towards: "Ruakura" });
    return told;
  }

  it("lets that train through, one way, and no other", () => {
    const told = coming();
    expect(told.words(told.given(after("321"))).Hours).toBe("From after departure of 321 from Ruakura to 16:00.");
    told.wait(10);
    told.report("321", "arrived", "Eureka");
    expect(told.alarms()).toEqual([]);
    told.report("321", "departed", "Eureka", undefined, { direction: "up" });
    expect(told.alarms()).toEqual(["intrusion"]);
  });

  it("is refused unless the train is on its way there, and the officer will see it go by", () => {
    const told = coming();
    expect(told.refusal(after("999")).code).toBe("nothing-to-wait-for");
    expect(told.refusal(after("321", "arrival")).code).toBe("not-at-the-place");
    told.report("322", "departed", "Eureka", "12:00", { direction: "up" });
    expect(told.refusal(after("321")).code).toBe("train-not-clear");
  });
});

it("5.3.4: a train that is first reported during the read-out is advised then", () => {
  const told = branch();
  const id = told.prepare(permit("ecmt", 80, 85));
  told.report("321", "departed", "Ruakura", undefined, { direction: "down" });
  expect(told.refused("issue-authority", told.issuing(id)).field).toBe("advised");
  told.issue(id, { advised: ["321"] });
  expect(told.of(id).advised).toEqual([{ train: "321", at: at("12:00") }]);
});

it("5.3.1: the alarm for one that was never commenced is acknowledged, and stays listed after its hours", () => {
  const told = branch();
  const id = told.given(permit("ecmt", 32, 36).with({ startsAt: iso("13:00") }));
  told.wait(61);
  expect(told.alarms()).toEqual(["commence"]);
  told.send("acknowledge-alarm", { alarm: `commence/${id}` });
  told.wait(240);
  expect(told.attention().map(({ action, alarm }) => [action, alarm])).toEqual([
    ["Check that R. Brown stayed off the track, and record it clear", undefined],
  ]);
});
