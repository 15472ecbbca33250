import { expect, test } from "vitest";
import { sampleNetwork, sampleTimetable } from "#networks/sample/index.ts";
import { clockTime } from "#shared/base/time/days.ts";
import { itemsInEffect } from "#shared/handover/walk.ts";
import { scheduleOf } from "#shared/network/timetable/schedule.ts";
import { decide } from "#shared/railway/commands.ts";
import { at, iso, STORY_DAY, story } from "#test/support/diagram-story.ts";
import { signallerCalls } from "./blocking.ts";
import { signalBoxOf } from "./box.ts";
import { struckReason } from "./register.ts";
import { signalBoxes } from "./subject.ts";
import { takeRelief } from "./switching.ts";
import { toKnow } from "./to-know.ts";

const box = "petone";
const IN = { box, inOrder: true, steps: [1, 2, 3, 4] };
const OUT = { box, steps: [1, 2, 3, 4, 5, 6] };
const known = (sheet) => toKnow(sheet, signalBoxOf(sheet, box)).map(({ id }) => id);
const signal = (sheet, name, body) => sheet.send(name, body, "signaller1");
const refused = (sheet, name, body) => sheet.refused(name, body, "signaller1");
const register = (sheet) => Object.values(sheet.state.registerLines);

function switchedIn(options) {
  const sheet = story("wellington", options);
  signal(sheet, "switch-in", { ...IN, acknowledged: known(sheet) });
  return sheet;
}

test("B1, 33.1: the Signaller acknowledges approaching trains and track work, and then times reach the sheet", () => {
  const sheet = story("wellington");
  const train = sheet.report("F21", "passed", "Ngauranga").id;
  sheet.report("K7", "passed", "Tawa");
  const site = { line: "hutt-valley", from: { place: "Ava" }, to: { place: "Woburn" } };
  const booking = { kind: "compulsory-stop", site, details: "Rail", from: iso("12:30"), until: iso("14:00") };
  const work = sheet.send("plan-work", booking).id;
  const time = { box, train: "F21", event: "arrived" };

  expect(refused(sheet, "register-train", time).code).toBe("switched-out");
  expect(refused(sheet, "switch-in", IN)).toMatchObject({ rule: "33.1", conflicts: [train, work] });
  const acknowledged = [train, work];
  expect(refused(sheet, "switch-in", { ...IN, acknowledged, inOrder: false }).code).toBe("not-in-order");
  expect(refused(sheet, "switch-in", { ...IN, acknowledged, steps: [1, 3, 4] }).detail).toContain("lever 2 at In");
  expect(sheet.refused("switch-in", { ...IN, acknowledged }, "tc1").status).toBe(403);
  signal(sheet, "switch-in", { ...IN, acknowledged });
  expect(refused(sheet, "switch-in", { ...IN, acknowledged }).code).toBe("switched-in");

  sheet.wait(5);
  signal(sheet, "register-train", time);
  expect(sheet.state.trains[train].times.at(-1)).toMatchObject({
    place: "petone",
    event: "arrived",
    time: at("12:05"),
  });
});

test("33.1: there must be a controller to contact", () => {
  expect(refused(story("wellington", { signedOn: false }), "switch-in", IN).code).toBe("no-controller");
});

test.each([
  ["10:15:10", "10:15"],
  ["10:15:29.999", "10:15"],
  ["10:15:30", "10:16"],
])("B2, 33.8: %s is entered as %s", (seen, entered) => {
  const sheet = switchedIn();
  const { id } = signal(sheet, "register-train", {
    box,
    train: "F21",
    event: "passed",
    time: `${STORY_DAY}T${seen}+13:00`,
  });
  expect(clockTime(register(sheet).at(-1).time, sampleNetwork.timeZone)).toBe(entered);
  expect(sheet.state.trains[id].times[0].time).toBe(at(entered));
  sheet.setClock(Date.parse(`${STORY_DAY}T${seen}+13:00`));
  signal(sheet, "register-remark", { box, text: "Clock checked" });
  expect(register(sheet).at(-1).time).toBe(at(entered));
});

test("a Melling train arrives on one line and leaves on the other", () => {
  const schedule = scheduleOf(sampleNetwork, [sampleTimetable], STORY_DAY).get("wellington");
  const run = schedule.find(({ points }) => points.at(-1).place === "melling");
  const sheet = switchedIn({ schedule, now: run.points.find(({ place }) => place === box).arrive });
  expect(known(sheet)).toContain(run.id);
  for (const event of ["arrived", "departed"]) signal(sheet, "register-train", { box, train: run.train, event });
  expect(sheet.state.trains[run.id].times.map(({ line }) => line)).toEqual(["hutt-valley", "melling"]);
  expect(known(sheet)).not.toContain(run.id);
});

test("2.1: a time struck at either end is struck at both, and a line of duty never is", () => {
  const sheet = switchedIn();
  const [first, second] = ["arrived", "departed"].map((event) =>
    signal(sheet, "register-train", { box, train: "F21", event }),
  );
  const [duty, ...lines] = register(sheet);
  signal(sheet, "strike-register-line", { line: lines[0].id, reason: "Wrong train" });
  sheet.send("strike-time", { entry: second.n, reason: "Still there" });
  expect(sheet.state.trains[first.id].times.map(({ struck }) => struck.reason)).toEqual(["Wrong train", "Still there"]);
  expect(lines.map((line) => struckReason(sheet.state, line))).toEqual(["Wrong train", "Still there"]);
  expect(refused(sheet, "strike-register-line", { line: lines[1].id, reason: "Again" }).code).toBe("already-struck");
  expect(refused(sheet, "strike-register-line", { line: duty.id, reason: "No" }).status).toBe(422);
});

test("blocking is asked for, confirmed, briefed, released and taken off, and the box stays in until then", () => {
  const sheet = switchedIn();
  const waitedOn = () => [signallerCalls(sheet.state).length, signalBoxes.attention(sheet).length];
  const blocking = sheet.send("request-blocking", { box, what: "17 signal" }).id;
  expect(waitedOn()).toEqual([1, 1]);
  signal(sheet, "confirm-blocking", { blocking });
  expect(waitedOn()).toEqual([0, 0]);

  sheet.setClock(at("00:30", "2027-03-11"));
  expect(
    itemsInEffect(sheet, ["hutt"])
      .map(({ kind }) => kind)
      .sort(),
  ).toEqual(["Blocking", "Signal box"]);
  expect(itemsInEffect(sheet, ["kapiti"])).toEqual([]);
  expect(refused(sheet, "remove-blocking", { blocking }).code).toBe("not-released");
  expect(sheet.refused("release-blocking", { blocking }, "tc2").code).toBe("not-holder");
  sheet.send("release-blocking", { blocking });
  expect(refused(sheet, "switch-out", OUT).code).toBe("blocking-stands");
  signal(sheet, "remove-blocking", { blocking });
  expect(refused(sheet, "switch-out", { box, steps: [1, 2, 3] }).code).toBe("step-missed");
  const { n } = signal(sheet, "switch-out", OUT);
  expect(itemsInEffect(sheet, ["hutt"], n - 1).map(({ lines }) => lines)).toEqual([["Switched out."]]);
  expect(sheet.refused("request-blocking", { box, what: "17 signal" }).code).toBe("switched-out");
});

test("blocking is not released while the occupancy that it protects is open", () => {
  const sheet = switchedIn();
  const occupancy = {
    line: "hutt-valley",
    caller: "Gang 4",
    protection: "blocking",
    at: { km: 11 },
    tracks: ["up-main"],
  };
  const protects = sheet.send("prepare-occupancy", { ...occupancy, clearBy: iso("13:00"), blocking: true }).id;
  const blocking = sheet.send("request-blocking", { box, what: "17 signal", protects }).id;
  expect(sheet.refused("release-blocking", { blocking })).toMatchObject({
    code: "still-protecting",
    conflicts: [protects],
  });
});

test("33.1: a relief takes over what was noted for them, or says why the box was unattended", () => {
  const sheet = switchedIn();
  const who = { user: "signaller2", name: "Signaller 2", roles: ["signaller"] };
  const relieve = (more) => decide(takeRelief, { box, inOrder: true, ...more }, { ...sheet.situation(), who }).fact;
  expect(() => relieve()).toThrow("Signaller 1 has not given the box over.");
  expect(relieve({ unattended: "Taken ill" }).unattended).toEqual({ why: "Taken ill", controller: "Controller 1" });
  signal(sheet, "offer-relief", { box, matters: "48 points are stiff" });
  const blocking = sheet.send("request-blocking", { box, what: "17 signal" }).id;
  expect(() => relieve()).toThrow("Blocking: 17 signal");
  expect(relieve({ acknowledged: [blocking] })).toMatchObject({ from: "Signaller 1", matters: "48 points are stiff" });
});
