import { describe, expect, test } from "vitest";
import { sampleNetwork } from "#networks/sample/network.ts";
import { attempt } from "#shared/base/refusal.ts";
import { faultsOf } from "./check.ts";
import { limitAt, locationOf, sameLimit } from "./geography.ts";
import { locationSchema } from "./location.ts";
import { lineOf } from "./lookup.ts";
import { markerName } from "./markers.ts";
import { typedLocation } from "./typed-location.ts";

/** The sample, with a 4R signal, 9 points and a 9 signal at Eureka as well. */
const network = structuredClone(sampleNetwork);
const ecmt = lineOf(network, "ecmt");
for (const [kind, number] of [
  ["signal", "4R"],
  ["points", "9"],
  ["signal", "9"],
  ["points", "371A/B"],
  ["points", "371A"],
])
  ecmt.markers.push({ kind, number, place: "eureka", metres: 15_300 });
const limit = (location, line = "ecmt") => limitAt(network, line, locationSchema.parse(location), "at");
const typed = (text) => {
  const read = attempt(() => limit(typedLocation(ecmt, text)));
  return read instanceof Error ? read.message : read.name;
};

describe("12.9.16, 5.3: a signal or points as a location", () => {
  test.each([
    ["4R Hemopo", "No. 4R signal at Hemopo"],
    ["hem 4r", "No. 4R signal at Hemopo"],
    ["eur-4r", "No. 4R signal at Eureka"],
    ["signal no. 4r at hemopo", "No. 4R signal at Hemopo"],
    ["8lab", "No. 8LAB signal at Whatakao"],
    ["9 points te maunga", "No. 9 points at Te Maunga"],
    ["tm 9", "No. 9 points at Te Maunga"],
    ["13pts", "No. 13 points at Te Maunga"],
    ["eureka 9 sig", "No. 9 signal at Eureka"],
    ["371a/b", "No. 371A/B points at Eureka"],
    ["7099sig", "No. 7099 intermediate signal (between Hemopo and Whatakao)"],
    ["13", "13.00 km"],
    ["hem", "Hemopo"],
  ])("%s is %s", (text, name) => expect(typed(text)).toBe(name));

  test.each([
    ["4r", '"4R" could be No. 4R signal at Hemopo or No. 4R signal at Eureka.'],
    ["9 eureka", '"9" could be No. 9 points at Eureka or No. 9 signal at Eureka.'],
    ["4l hemopo", 'The network has no signal or points "4L" at Hemopo. It has No. 4R signal at Hemopo.'],
    ["13 signal", 'The network has no signal "13" on the East Coast Main Trunk. It has No. 13 points at Te Maunga.'],
    ["7099 sig apata", 'The network has no signal "7099" at Apata.'],
    ["4r zzz", 'There is no "zzz" here.'],
    ["7099", "is off the East Coast Main Trunk"],
    ["13.5.2", "There is no"],
  ])("%s is not guessed at", (text, message) => expect(typed(text)).toContain(message));

  test("a siding is not one of the stations that an intermediate signal is between", () => {
    expect(limit({ signal: "4674" }, "kinleith").name).toBe(
      "No. 4674 intermediate signal (between Putaruru and Tokoroa)",
    );
  });

  test("every limit is found again from what was stored, and from the name that was read out", () => {
    for (const line of network.lines)
      for (const marker of line.markers ?? []) {
        const inked = limit(typedLocation(line, markerName(line, marker)), line.id);
        expect(inked).toMatchObject({ metres: marker.metres, marker: { kind: marker.kind, number: marker.number } });
        expect(limit(locationOf(inked), line.id)).toEqual(inked);
      }
    for (const inked of [limit({ place: "Apata" }), limit({ km: 12.345 })])
      expect(limit(locationOf(inked))).toEqual(inked);
  });

  test("N20: of all that stands at one meterage, each is only itself; a place is still its meterage", () => {
    const here = [{ signal: "4R", place: "Eureka" }, { signal: "9" }, { points: "9", place: "Eureka" }, { km: 15.3 }];
    for (const a of here) for (const b of here) expect(sameLimit(limit(a), limit(b))).toBe(a === b);
    expect(sameLimit(limit({ place: "Eureka" }), limit({ km: 14.97 }))).toBe(true);
  });
});

test.each([
  [{ metres: 60_000 }, /No. 2 signal at 60.00 km is off the Murupara Branch/],
  [{ place: "matahna" }, /belongs to "matahna", which is no station.*Did you mean matahina/],
  [{ metres: 32_900 }, /more than 5 km from Matahina/],
  [{ kind: "points", home: true }, /cannot be a home signal/],
  [{ place: undefined, home: true }, /cannot be a home signal/],
  [{ track: "up-main" }, /on the Up main, but the Murupara Branch has none there/],
  [{ place: undefined, track: "loop" }, /on the loop, but/],
  [{ number: "4l", place: "kawerau", metres: 500 }, /given twice/],
  [{ number: "4L", place: undefined }, /given twice/],
])("a signal with %j makes the network unusable", (change, reason) => {
  const faulty = structuredClone(sampleNetwork);
  lineOf(faulty, "murupara").markers.push({
    kind: "signal",
    number: "2",
    place: "matahina",
    metres: 22_500,
    ...change,
  });
  expect(faultsOf(faulty).map(({ problem, remedy }) => `${problem} ${remedy}`)).toEqual([
    expect.stringMatching(reason),
  ]);
});
