import { afterEach, describe, expect, test, vi } from "vitest";
import * as grow from "#shared/model/presence/grow.ts";
import * as sighting from "#shared/model/presence/sighting.ts";
import * as breaches from "#shared/subjects/authorities/alarms/breaches.ts";
import * as intrusions from "#shared/subjects/authorities/alarms/intrusions.ts";
import { AUTHORITY_KINDS } from "#shared/subjects/authorities/kinds.ts";
import { trains } from "#shared/subjects/trains/subject.ts";
import { simulateRailway } from "./railway/run.ts";
import { stormyOffice } from "./railway/stormy-office.ts";
import { seedsFrom } from "./seeds.ts";

// The functions' pauses are on the simulated clock too.
vi.mock("node:timers/promises", async (original) => ({
  ...(await original()),
  setTimeout: (ms) => new Promise((resolve) => setTimeout(resolve, ms)),
}));

/** Seeds that once found a fault. */
const KEPT = [
  1, 8, 11, 12, 39, 46, 52, 87, 110, 127, 129, 192, 195, 222, 291, 301, 411, 433, 543, 743, 853, 1126, 1432, 1850,
];
const KEPT_UNDER_FAULTS = [9];

const WORK = [
  ...["warrant", "instruction", "swa"].map((kind) => `${kind} to a train`),
  ...["warrant", "occupancy", "permit"].map((kind) => `${kind} to a gang`),
  ...["warrant", "occupancy"].map((kind) => `${kind} to a hi-rail`),
  ...["warrant", "instruction"].map((kind) => `${kind} that waits for a train`),
  ...["reissue", "foul time", "hi-rail behind a train", "authority on two diagrams", "false place stated"],
  ...["conflict", "train-not-clear", "train-not-verified", "not-where-recorded"].map((code) => `refused: ${code}`),
  ...["report", "report out of order", "report by a feed", "question answered", "plainly safe request"],
  ...["junction taken", "boundary crossed", "turned back", "midnight crossed"],
  ...["train failed", "train put away", "train cancelled", "running train cancelled"],
  ...["blocking", "limit", "wait"].map((what) => `alarm: ${what} disregarded`),
];

const FAULTS = [
  ...["message dropped", "message repeated", "function dies", "store times out after writing"],
  ...["warrant to a train", "occupancy to a gang", "boundary crossed", "question answered"],
];

describe.each([
  ["a calm day", seedsFrom("PLOTLINE_RAILWAY_SEEDS", "1-16", KEPT), {}, WORK],
  ["under faults", seedsFrom("PLOTLINE_STORM_SEEDS", "1-4", KEPT_UNDER_FAULTS), { office: stormyOffice }, FAULTS],
])("%s", (_, seeds, options, expected) => {
  const met = {};

  test.each(seeds)("seed %i passes the five checks", async (seed) => {
    const { tally } = await simulateRailway(seed, options);
    for (const [what, times] of tally) met[what] = (met[what] ?? 0) + times;
    expect(tally.get("command")).toBeGreaterThan(0);
  });

  test.skipIf(seeds.length === 1)("those days met everything that they are meant to", () => {
    if (seeds.length > 100) console.table(Object.fromEntries(Object.entries(met).sort()));
    expect(expected.filter((what) => !met[what])).toEqual([]);
  });
});

test("a seed plays the same way every time", async () => {
  expect((await simulateRailway(4)).story).toEqual((await simulateRailway(4)).story);
});

describe("with a rule switched off", () => {
  afterEach(() => vi.restoreAllMocks());

  const withoutTrackRules = (kind) => vi.spyOn(AUTHORITY_KINDS[kind], "trackRules", "get").mockReturnValue([]);
  const sharingAnything = (kind) => vi.spyOn(AUTHORITY_KINDS[kind], "share").mockReturnValue("switched off");
  const { reachFrom } = grow;
  const { timesOf } = sighting;

  test.each([
    [
      1,
      "a presence does not grow with time",
      () =>
        vi
          .spyOn(grow, "reachFrom")
          .mockImplementation((...from) => reachFrom(...from).filter(({ basis }) => basis === "reported")),
    ],
    [2, "an occupancy ignores trains", () => withoutTrackRules("occupancy")],
    [2, "a Mis.60 ignores trains", () => withoutTrackRules("permit")],
    [2, "warrants share any track", () => [sharingAnything("warrant"), withoutTrackRules("warrant")]],
    [2, "Mis.50s share any track", () => sharingAnything("instruction")],
    [3, "nothing looks for a train inside limits", () => vi.spyOn(intrusions, "intrusions").mockReturnValue([])],
    [3, "nothing looks for a train beyond its authority", () => vi.spyOn(breaches, "breaches").mockReturnValue([])],
    [
      4,
      "a person's word frees no track",
      () =>
        vi
          .spyOn(sighting, "timesOf")
          .mockImplementation((...of) => timesOf(...of).map((seen) => ({ ...seen, verified: false }))),
    ],
    [5, "trains are left out of a handover", () => vi.spyOn(trains, "briefing").mockReturnValue([])],
  ])("check %i fails when %s", async (check, _, switchOff) => {
    switchOff();
    // Of every three seeds, one is orderly, one has a train that may disobey, and one is neither.
    const first = { 4: 0, 3: 1 }[check] ?? 2;
    const seeds = Array.from({ length: 60 }, (_, index) => first + 3 * index);
    const search = async () => {
      for (const seed of seeds) await simulateRailway(seed, { only: check });
    };
    await expect(search()).rejects.toThrow(`Check ${check} fails`);
  });
});
