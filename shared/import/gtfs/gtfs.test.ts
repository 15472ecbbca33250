import { describe, expect, test } from "vitest";
import { sampleNetwork } from "#networks/sample/network.ts";
import { servicesOn } from "#shared/network/timetable/timetable.ts";
import { csv, feed, file, files, listed, zipBytes } from "#test/support/import-files.ts";
import { timeCellText } from "../cells/times.ts";
import { importTimetable } from "../timetable/import-timetable.ts";

const read = (changes, options) => importTimetable(files(feed(changes)), sampleNetwork, options);
const trainsOf = ({ value }) =>
  value.timetable.services.map(
    ({ train, calls }) => `${train} ${calls.map((call) => `${call.place} ${timeCellText(call.depart)}`).join(", ")}`,
  );
const calls = (rows) => ({
  "trips.txt": "route_id,service_id,trip_id\nr,all,t",
  "stop_times.txt": `trip_id,arrival_time,departure_time,stop_id,stop_sequence\n${rows
    .map(([stop, time], index) => `t,${time},${time},${stop},${index}`)
    .join("\n")}`,
});
const tidy = (changes) => Object.fromEntries(Object.entries(feed(changes)).map(([name, text]) => [name, csv(text)]));

test("rail trips are matched to places and numbered, Up trains even, and buses are passed over", async () => {
  const outcome = await read();
  expect(trainsOf(outcome)).toEqual([
    "W100 hamilton 07:00, huntly 07:31, pukekohe 08:15",
    "W101 pukekohe 23:30, hamilton 24:40",
  ]);
  expect(outcome.value.timetable.name).toBe("River Rail");
  expect(outcome.problems).toEqual([]);
  expect(outcome.notes[0]).toBe("Read 1 rail route, and passed over 1 bus route.");
});

test("a zip with a nested folder, byte-order marks and a Mac's litter reads the same as a folder", async () => {
  const marked = Object.fromEntries(
    Object.entries(tidy()).map(([name, text]) => [`2027/gtfs/${name}`, `\ufeff${text}`]),
  );
  const zip = file("feed.zip", zipBytes({ ...marked, "__MACOSX/2027/gtfs/._stop_times.txt": "\0\0" }));
  expect((await importTimetable([zip], sampleNetwork)).value).toEqual((await read()).value);
});

test("a platform stands for its parent station", async () => {
  const outcome = await read({
    "stops.txt": "stop_id,stop_name,parent_station\nh1,Platform 1,h\nh,Huntly,\nm,Mercer Station Platform 2,",
    ...calls([
      ["h1", "7:00:00"],
      ["m", "7:30:00"],
    ]),
  });
  expect(trainsOf(outcome)).toEqual(["W100 huntly 07:00, mercer 07:30"]);
});

test("dates are added to a calendar and taken from it, and may be all there is", async () => {
  const dates = { "calendar_dates.txt": "service_id,date,exception_type\nall,20270206,2\nall,20280101,1" };
  const counts = ({ value }) =>
    ["2027-02-05", "2027-02-06", "2028-01-01", "2028-01-02"].map((day) => servicesOn(value.timetable, day).length);
  expect(counts(await read(dates))).toEqual([2, 0, 2, 0]);
  expect(counts(await read({ ...dates, "calendar.txt": undefined }))).toEqual([0, 0, 2, 0]);
});

test("a trip that runs on no day is left out, so it holds no number", async () => {
  const outcome = await read({
    "calendar.txt": `${feed()["calendar.txt"]}\nnever,0,0,0,0,0,0,0,20270101,20271231`,
    "trips.txt": feed()["trips.txt"].replace("all,south", "never,south"),
  });
  expect(trainsOf(outcome)).toHaveLength(1);
  expect(outcome.notes).toContain("Left out 1 train with no day to run on.");
});

test("a frequency repeats a trip up to, but not at, its end", async () => {
  const outcome = await read({
    ...calls([
      ["ham", "0:00:00"],
      ["hun", "0:25:00"],
    ]),
    "frequencies.txt": "trip_id,start_time,end_time,headway_secs\nt,06:00:00,07:00:00,1800",
  });
  expect(trainsOf(outcome)).toEqual(["W100 hamilton 06:00, huntly 06:25", "W102 hamilton 06:30, huntly 06:55"]);
});

test("a blank time is worked out by distance", async () => {
  const outcome = await read(
    calls([
      ["ham", "7:00:00"],
      ["nga", ""],
      ["hun", "7:31:28"],
    ]),
  );
  expect(trainsOf(outcome)).toEqual(["W100 hamilton 07:00, ngaruawahia 07:16:46, huntly 07:31:28"]);
});

test("extended route types are rail, and trams count only when there is no railway", async () => {
  const typed = (rail, other) =>
    read({ "routes.txt": `route_id,route_short_name,route_type\nr,WAI,${rail}\nb,9,${other}` });
  expect((await typed(109, 900)).value.timetable.services.map(({ kind }) => kind)).toEqual(["metro", "metro"]);
  expect((await typed(102, 714)).value.timetable.services.map(({ kind }) => kind)).toEqual(["passenger", "passenger"]);
  expect(trainsOf(await typed(0, 3))).toHaveLength(2);
  expect(listed(await typed(3, 700))).toEqual(["routes.txt The feed has no rail routes, only 2 bus routes."]);
});

describe("train numbers", () => {
  const numbers = async (trips, calendar = feed()["calendar.txt"]) => {
    const ids = trips.map(([id]) => id);
    const { value } = await read({
      "calendar.txt": `${calendar}\nweek,1,1,1,1,1,0,0,20270101,20271231\nend,0,0,0,0,0,1,1,20270101,20271231`,
      "trips.txt": `trip_id,service_id,trip_short_name,route_id\n${trips.map((trip) => `${trip},r`).join("\n")}`,
      "stop_times.txt": `trip_id,departure_time,stop_id,stop_sequence\n${ids.map((id) => `${id},7:00:00,ham,1\n${id},7:30:00,hun,2`).join("\n")}`,
    });
    return value.timetable.services.map(({ train }) => train);
  };

  test("come from the feed where it has them", async () => {
    expect(
      await numbers([
        ["a", "week", "ic 12"],
        ["b", "end", "IC12"],
      ]),
    ).toEqual(["IC12", "IC12"]);
    expect(
      await numbers([
        ["101_2027", "all", ""],
        ["103_2027", "all", ""],
      ]),
    ).toEqual(["101", "103"]);
  });

  test("are the same for one working on different days, and never shared on a day", async () => {
    expect(
      await numbers([
        ["a", "week", ""],
        ["b", "end", ""],
        ["c", "all", ""],
      ]),
    ).toEqual(["W100", "W100", "W102"]);
    expect(
      await numbers([
        ["a", "week", "12"],
        ["b", "all", "12"],
      ]),
    ).toEqual(["12", "W100"]);
  });
});

test("a train that runs off the network is cut at its edge, and that is reported", async () => {
  const outcome = await read(
    calls([
      ["hun", "7:00:00"],
      ["ham", "7:30:00"],
      ["cam", "7:50:00"],
    ]),
  );
  expect(trainsOf(outcome)).toEqual(["W101 huntly 07:00, hamilton 07:30"]);
  expect(listed(outcome, "warning")).toEqual([
    'stops.txt:6 "Cambridge" is not on the network, so calls there were left out.',
    "stop_times.txt:2 1 train cut at Hamilton Train Station: trip t.",
  ]);
});

test.each([
  [{ "calendar.txt": feed()["calendar.txt"].replace("all,1", "all,") }, /calendar.txt:2 .* runs on monday/],
  [{ "stops.txt": undefined }, /has no stops.txt/],
  [{ "trips.txt": "route_id,trip_id\nr,north" }, /trips.txt:1 There is no column service_id/],
  [
    { "agency.txt": "agency_name,agency_timezone\nA,Europe/Paris" },
    /agency.txt The feed's times are in "Europe\/Paris"/,
  ],
  [
    calls([
      ["ham", "7:00:00"],
      ["hun", "6:30:00"],
    ]),
    /stop_times.txt:3 Trip t goes back in time/,
  ],
  [
    calls([
      ["ham", "7:00:00"],
      ["hun", "7:61:00"],
    ]),
    /stop_times.txt:3 "7:61:00" is not a time/,
  ],
  [
    calls([
      ["ham", "7:00:00"],
      ["hun", "49:00:00"],
    ]),
    /past the limit of 48:00/,
  ],
  [
    calls([
      ["ham", "7:00:00"],
      ["xyz", "7:30:00"],
    ]),
    /stop_times.txt:3 There is no stop "xyz"/,
  ],
  [
    calls([
      ["cam", "7:00:00"],
      ["cam", "7:30:00"],
    ]),
    /None of its stations is on the network/,
  ],
  [
    { "frequencies.txt": "trip_id,start_time,end_time,headway_secs\nnorth,0:00:00,99:00:00,1" },
    /limit of 300,000 trains/,
  ],
])("a feed with a fault is turned down with the reason (%#)", async (changes, reason) => {
  const outcome = await read(changes);
  expect(listed(outcome)[0]).toMatch(reason);
  expect(outcome.value).toBeUndefined();
});

describe("a zip", () => {
  const errorsIn = async (bytes) => listed(await importTimetable([file("feed.zip", bytes)], sampleNetwork)).join();
  /** With one field of stop_times.txt's entry in the zip's directory overwritten. */
  const withField = (offset, value) => {
    const zip = Buffer.from(zipBytes(tidy()));
    zip.writeUInt32LE(value, zip.lastIndexOf("stop_times.txt") - 46 + offset);
    return zip;
  };

  test("that is cut short is refused", async () => {
    expect(await errorsIn(zipBytes(tidy()).slice(0, 400))).toMatch(/feed.zip The zip cannot be unpacked/);
  });

  test("that fails its checksum, or holds more than it says, is refused", async () => {
    expect(await errorsIn(withField(16, 1))).toMatch(/stop_times.txt The zip cannot be unpacked/);
    expect(await errorsIn(withField(24, 10))).toMatch(/stop_times.txt The zip cannot be unpacked/);
  });

  test("that holds two feeds is refused", async () => {
    expect(await errorsIn(zipBytes({ "a/stop_times.txt": "", "b/stop_times.txt": "" }))).toMatch(
      /more than one feed, in a\/, b\//,
    );
  });
});
