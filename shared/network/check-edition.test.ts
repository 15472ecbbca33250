import { expect, test } from "vitest";
import { sampleNetwork } from "#networks/sample/network.ts";
import { changeUnder } from "./check-edition.ts";

const KAWERAU_TO_MATAHINA = { line: "murupara", from: 0, to: 22_920 };

function changeAfter(edit) {
  const next = structuredClone(sampleNetwork);
  edit(
    next.lines.find(({ id }) => id === "murupara"),
    next,
  );
  return changeUnder(KAWERAU_TO_MATAHINA, sampleNetwork, next);
}

const split = (list, at, change) => list.splice(0, 1, { ...list[0], to: at }, { ...list[0], from: at, ...change });

test.each([
  ["has no Murupara Branch", (line) => Object.assign(line, { id: "other" })],
  ["reverses Up and Down on the Murupara Branch", (line) => Object.assign(line, { up: "rising" })],
  ["moves Matahina", (line) => Object.assign(line.places[1], { metres: 23_000 })],
  ["has no Matahina", (line) => line.places.splice(1, 1)],
  ["has no loop at Matahina", (line) => Object.assign(line.places[1], { loop: undefined })],
  ["moves No. 4L signal at Kawerau", (line) => Object.assign(line.markers[0], { metres: 950 })],
  ["has no No. 4L signal at Kawerau", (line) => line.markers.shift()],
  ["changes No. 4L signal at Kawerau", (line) => Object.assign(line.markers[0], { home: true })],
  ["changes the tracks there", (line) => split(line.tracks, 20_000, { mains: 2 })],
  ["changes the safe-working system there", (line) => split(line.systems, 20_000, { system: "automatic" })],
  [
    "puts that track in another area",
    (_, { areas }) =>
      Object.assign(
        areas.find(({ id }) => id === "murupara"),
        { diagram: "waikato" },
      ),
  ],
])("an edition that %s changes the ground under an authority", (words, edit) => {
  expect(changeAfter(edit)).toBe(words);
});

test("a new name, a new place, a stretch given in two parts and changes beyond its limits do not", () => {
  const change = changeAfter((line) => {
    line.places[1].name = "Matahina Loop";
    line.places.splice(1, 0, { id: "mill", name: "Mill", kind: "siding", metres: 5000 });
    split(line.systems, 10_000, {});
    split(line.tracks, 22_920, { mains: 2 });
  });
  expect(change).toBeUndefined();
});
