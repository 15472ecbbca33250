import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { openDataFolder } from "#infra/local/data-folder.ts";
import { sampleNetwork } from "#networks/sample/network.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { Catalogue } from "./catalogue.ts";

const noonOn = (day) => Date.parse(`${day}T12:00+13:00`);
const timetable = (name, train) => ({
  name,
  clock: "wall",
  services: [
    {
      train,
      kind: "freight",
      calendar: { weekdays: "1111111" },
      calls: [
        { place: "huntly", arrive: 3600, depart: 3600 },
        { place: "mercer", arrive: 7200, depart: 7200 },
      ],
    },
  ],
});

/** An empty installation at noon on 1 February 2027. */
async function installation() {
  const clock = vi.fn(() => noonOn("2027-02-01"));
  const dir = await mkdtemp(join(tmpdir(), "plotline-"));
  const { platform, close } = await openDataFolder(dir, { clock });
  onTestFinished(() => close().then(() => rm(dir, { recursive: true })));
  return { platform, catalogue: new Catalogue(platform), moveTo: (day) => clock.mockReturnValue(noonOn(day)) };
}

const withNetwork = (catalogue) => catalogue.saveNetwork(sampleNetwork, "2027-02-01", PLOTLINE);
const trainsOn = (catalogue, ...days) =>
  Promise.all(days.map(async (day) => (await catalogue.runsOn("waikato", day)).map(({ train }) => train).join()));

test("with no network it says so", async () => {
  const { catalogue } = await installation();
  expect(await catalogue.hasNetwork()).toBe(false);
  await expect(catalogue.networkOn("2027-02-01")).rejects.toMatchObject({ status: 404, code: "no-network" });
});

test("old sheets keep their edition, and the same content twice changes nothing", async () => {
  const { catalogue, moveTo } = await installation();
  const renamed = { ...sampleNetwork, name: "Second" };
  expect([await withNetwork(catalogue), await withNetwork(catalogue)]).toEqual([true, false]);
  await catalogue.saveNetwork(renamed, "2027-02-10", PLOTLINE);
  const names = ["2020-01-01", "2027-02-09", "2027-02-10"].map(async (day) => (await catalogue.networkOn(day)).name);
  expect(await Promise.all(names)).toEqual(["Sample network", "Sample network", "Second"]);

  moveTo("2027-02-05");
  await expect(catalogue.saveNetwork(renamed, "2027-02-04", PLOTLINE)).rejects.toMatchObject({
    code: "edition-in-the-past",
  });
  await expect(
    catalogue.saveNetwork({ ...renamed, timeZone: "Europe/Oslo" }, "2027-02-20", PLOTLINE),
  ).rejects.toMatchObject({ code: "time-zone-changed" });
  expect(await catalogue.saveNetwork(sampleNetwork, "2027-02-05", PLOTLINE)).toBe(true);
  expect((await catalogue.networkOn("2027-02-10")).name).toBe("Sample network");
});

test("a timetable replaces its namesake from its day, runs beside others, and can be withdrawn", async () => {
  const { catalogue, moveTo } = await installation();
  await withNetwork(catalogue);
  expect(await catalogue.saveTimetable(timetable("A", "1"), PLOTLINE)).toBe(true);
  moveTo("2027-02-03");
  expect(await catalogue.saveTimetable(timetable("A", "1"), PLOTLINE)).toBe(false);
  await catalogue.saveTimetable(timetable("A", "3"), PLOTLINE);
  await catalogue.saveTimetable(timetable("B", "5"), PLOTLINE, { fromDay: "2027-02-04" });
  await expect(catalogue.saveTimetable(timetable("C", "7"), PLOTLINE, { fromDay: "2027-02-02" })).rejects.toMatchObject(
    { code: "timetable-in-the-past" },
  );
  moveTo("2027-02-05");
  await catalogue.withdrawTimetable("A", PLOTLINE);
  expect(await trainsOn(catalogue, "2027-02-02", "2027-02-03", "2027-02-04", "2027-02-05")).toEqual([
    "1",
    "3",
    "3,5",
    "5",
  ]);
  await expect(catalogue.withdrawTimetable("A", PLOTLINE)).rejects.toMatchObject({ code: "unknown-timetable" });
});

test("a reading costs one query, gives the same objects until something changes, and sees another instance's change", async () => {
  const { catalogue, platform } = await installation();
  await withNetwork(catalogue);
  await catalogue.saveTimetable(timetable("A", "1"), PLOTLINE);
  const first = await catalogue.today("waikato", platform.clock());
  expect(first.schedule.map(({ id }) => id)).toEqual(["2027-01-31/1", "2027-02-01/1"]);

  const queries = vi.spyOn(platform.recordTable, "query");
  const again = await catalogue.today("waikato", platform.clock());
  await catalogue.dayAt(platform.clock());
  await catalogue.dayAt(platform.clock());
  expect(queries).toHaveBeenCalledTimes(1);
  expect(again.schedule).toBe(first.schedule);
  expect(again.network).toBe(first.network);

  await new Catalogue(platform).saveTimetable(timetable("A", "3"), PLOTLINE);
  expect((await catalogue.today("waikato", platform.clock())).schedule.map(({ train }) => train)).toEqual(["1", "3"]);
});

test("a store that fails once is asked again", async () => {
  const { catalogue, platform } = await installation();
  await withNetwork(catalogue);
  vi.spyOn(platform.recordTable, "file").mockRejectedValueOnce(new Error("Timed out"));
  await expect(catalogue.networkOn("2027-02-01")).rejects.toThrow("Timed out");
  expect(await catalogue.networkOn("2027-02-01")).toEqual(sampleNetwork);
});
