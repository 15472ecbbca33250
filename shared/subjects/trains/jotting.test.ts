import fc from "fast-check";
import { expect, test } from "vitest";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import { at, iso, story } from "#test/support/diagram-story.ts";
import { run } from "#test/support/runs.ts";
import { nextExpected, readJotting } from "./jotting.ts";

const schedule = [run("231", "nimt", ["Pukekohe 13:30", "Mercer 13:50", "Huntly 14:24 14:27", "Hamilton 15:00"])];
const waikato = () => story("waikato", { schedule, now: at("14:32") });
const read = (text, desk = waikato()) => readJotting(text, [desk.situation()]).body;
const place = (name) => ({ at: { place: name } });

test.each([
  ["231 a huntly 1428", { train: "231", line: "nimt", event: "arrived", ...place("Huntly"), time: iso("14:28") }],
  ["231 d hun", { event: "departed", ...place("Huntly"), time: iso("14:32") }],
  ["231 P MERCER 13:50", { event: "passed", ...place("Mercer"), time: iso("13:50") }],
  ["231 arr ngaruawahia", place("Ngāruawāhia")],
  ["231 a Ngāru", place("Ngāruawāhia")],
  ["231 a te kauwhata 1401 loop", { ...place("Te Kauwhata"), track: "loop", time: iso("14:01") }],
  ["231 a tk l 1401", { ...place("Te Kauwhata"), track: "loop" }],
  ["231 p 575.2 -3 dm", { at: { km: 575.2 }, time: iso("14:29"), track: "down-main" }],
  ["231 a m", place("Mercer")],
  ["231 a ham end", { ...place("Hamilton"), ends: true }],
  ["231 d hun 1428 down", { ...place("Huntly"), direction: "down", time: iso("14:28") }],
  ["231 d up", { ...place("Pukekohe"), direction: "up" }],
  ["231 d hun to tau 1428", { ...place("Huntly"), towards: "Taupiri", time: iso("14:28") }],
  ["231 d hun 1428 um towards te k", { ...place("Huntly"), towards: "Te Kauwhata", track: "up-main" }],
  ["231 a hun platform east 1428", { ...place("Huntly"), platform: "east", time: iso("14:28") }],
  ["231 a mercer pl 2", { ...place("Mercer"), platform: "2", time: iso("14:32") }],
  ["231 a p2", { ...place("Pukekohe"), platform: "2" }],
  ["231 a 575.2 locked", { at: { km: 575.2 }, locked: true }],
  ["231 d 1330", { ...place("Pukekohe"), time: iso("13:30") }],
])("%s", (text, body) => {
  expect(read(text)).toMatchObject(body);
});

test.each([
  ["231 a huntley", 'There is no "huntley" here. Did you mean Huntly?'],
  ["999 a te", '"te" could be Te Rapa or Te Kauwhata.'],
  ["231 a huntly 1475", "There is no such time as 14:75"],
  ["231 a huntly 14289", '"14289" is not a time'],
  ["231 a 12.5", "12.50 km is not on any line of this sheet."],
  ["231 x huntly", "type a (arrived), d (departed) or p (passed)"],
  ["231 d hun up down", 'There is no "hun up" here.'],
  ["999 a", "Where?"],
])("%s is explained", (text, words) => {
  expect(() => read(text)).toThrow(words);
});

test("a road of two words is no direction, and the start of a place's name is no keyword", () => {
  const onUpMain = read("231 p hun up main");
  expect([onUpMain.track, onUpMain.direction]).toEqual(["up-main", undefined]);
  expect(read("9 a up", story("wellington"))).toMatchObject(place("Upper Hutt"));
  expect(read("9 a pl 1150", story("wellington"))).toMatchObject({ ...place("Plimmerton"), time: iso("11:50") });
  expect(read("9 a to 1150", story("bay-of-plenty"))).toMatchObject(place("Tokoroa"));
});

test("the next expected time follows the train", () => {
  const desk = waikato();
  const next = () => {
    const { event, point } = nextExpected(desk.situation(), "231");
    return `${event} ${point.place}`;
  };
  expect(next()).toBe("departed pukekohe");
  desk.report("231", "departed", "Pukekohe", "13:31");
  expect(next()).toBe("passed mercer");
  desk.report("231", "passed", "Mercer", "13:51");
  expect(next()).toBe("arrived huntly");
  desk.report("231", "arrived", "Huntly", "14:25");
  expect(next()).toBe("departed huntly");
});

test("a junction is taken on the train's own line, and a meterage on two lines is not guessed", () => {
  const branch = [run("51", "murupara", ["Kawerau 11:50", "Murupara 13:00"])];
  const desk = story("bay-of-plenty", { schedule: branch });
  expect(read("51 d kawerau", desk).line).toBe("murupara");
  expect(read("51 p 20.5", desk).line).toBe("murupara");
  expect(() => read("99 p 20.5", desk)).toThrow("more than one line");
});

test("whatever is typed is either a report that the rules take, or is explained", () => {
  const desk = waikato();
  const known = ["231", "a", "d", "hun", "te", "l", "end", "1428", "0000", "-5", "575.2", "constructor", "__proto__"];
  const word = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...known) },
    fc.string({ unit: "binary", maxLength: 6 }),
  );
  let recorded = 0;
  const check = (train, event, rest) => {
    const body = attempt(() => read([train, event, ...rest].join(" "), desk));
    const outcome = body instanceof Refusal ? body : attempt(() => desk.send("report-train", body));
    if (outcome instanceof Refusal) expect(outcome.message).not.toMatch(/undefined|NaN/);
    else recorded++;
  };
  fc.assert(fc.property(word, fc.constantFrom("a", "d", "p", "?"), fc.array(word, { maxLength: 4 }), check), {
    seed: 2,
    numRuns: 600,
  });
  expect(recorded).toBeGreaterThan(20);
});
