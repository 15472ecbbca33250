import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { IMPORT_LIMITS } from "#shared/base/limits/import.ts";
import { addDays } from "#shared/base/time/days.ts";
import { importNetwork } from "#shared/import/network/import-network.ts";
import { importTimetable } from "#shared/import/timetable/import-timetable.ts";
import { file } from "../support/import-files.ts";
import { startRailway } from "../support/railway.ts";

const railway = await startRailway();
afterAll(() => railway.close());
const [admin, planner, controller] = await Promise.all(["admin1", "planner1", "tc1"].map(railway.as));
const today = await railway.services.catalogue.dayAt(railway.clock());
const sample = (await admin.get("/api/network")).body;

const request = ({ token }, path, init) =>
  fetch(railway.url + path, { headers: { authorization: `Bearer ${token}` }, ...init });
async function post(who, path, content) {
  const body = content instanceof Uint8Array ? content : gzipSync(JSON.stringify(content));
  const response = await request(who, path, { method: "POST", body });
  return { status: response.status, ...(await response.json()) };
}
const download = async (name, path) => [file(name, await (await request(planner, path)).blob())];
const catalogue = async () => (await planner.get("/api/catalogue")).body;
const trains = async () => (await controller.get("/api/diagrams/waikato/schedule")).body.runs.map(({ train }) => train);

const call = (place, time) => ({ place, arrive: time, depart: time });
const service = (train, calls = [call("huntly", 25_200), call("mercer", 27_000)]) => ({
  train,
  kind: "freight",
  calendar: { weekdays: "1111111" },
  calls,
});
const goods = (...services) => ({
  timetable: { name: "Goods", clock: "wall", services },
  choices: [["tkw", "te-kauwhata"]],
});

function withMatahinaAt(metres) {
  const network = structuredClone(sample);
  network.lines.find(({ id }) => id === "murupara").places.find(({ id }) => id === "matahina").metres = metres;
  return network;
}

test.each([
  [
    "a place that is not on the network",
    goods(service("7"), service("9", [call("huntly", 0), call("narnia", 60)])),
    422,
    /cannot take them: 9/,
  ],
  [
    "a train that goes back in time",
    goods(service("7", [call("huntly", 60), call("mercer", 0)])),
    422,
    /back in time: 7/,
  ],
  ["one number twice in a day", goods(service("7"), service("7")), 422, /share their number/],
  ["a match to no place", { ...goods(service("7")), choices: [["tkw", "narnia"]] }, 422, /no place's id/],
  ["a train of one call", goods(service("7", [call("huntly", 0)])), 422, /services\.0\.calls/],
  ["a body that is not gzip", Buffer.from("{}"), 400, /gzip/],
  ["a body too large unpacked", gzipSync(Buffer.alloc(IMPORT_LIMITS.sentUnpackedBytes + 1)), 413, /30 MB unpacked/],
])("the server refuses %s, and stores none of it", async (_, sent, status, detail) => {
  expect(await post(planner, "/api/timetable", sent)).toMatchObject({ status, detail: expect.stringMatching(detail) });
  expect(await catalogue()).toMatchObject({ timetables: [], choices: [] });
});

test("a planner stores a timetable once, gets it back as it was, and withdraws it", async () => {
  const sent = goods(service("7"));
  expect(await post(controller, "/api/timetable", sent)).toMatchObject({ status: 403 });
  expect(await post(planner, "/api/timetable", sent)).toMatchObject({ changed: true });
  expect(await post(planner, "/api/timetable", sent)).toMatchObject({ changed: false });
  expect(await trains()).toEqual(["7"]);
  expect(await catalogue()).toMatchObject({
    timetables: [{ name: "Goods", fromDay: today, trains: 1, savedBy: "Planner 1", savedAt: railway.clock() }],
    choices: sent.choices,
  });
  const exported = await download("goods.csv", "/api/timetable/export?name=Goods");
  expect((await importTimetable(exported, sample)).value.timetable).toEqual(sent.timetable);

  await post(planner, `/api/timetable?from=${addDays(today, 3)}`, goods(service("7"), service("9")));
  expect((await catalogue()).timetables.map((each) => each.trains)).toEqual([1, 2]);
  await planner.request("DELETE", "/api/timetable?name=Goods");
  expect(await trains()).toEqual([]);
  expect((await catalogue()).timetables).toEqual([]);
});

test("the exported network is the stored one, signal boxes and all, and only an administrator may store one", async () => {
  const { value } = await importNetwork(await download("network.xlsx", "/api/network/export"));
  expect(value.signalBoxes[0].switchIn.length).toBeGreaterThan(0);
  expect(await post(admin, "/api/network", value)).toMatchObject({ status: 200, changed: false });
  expect(await post(planner, "/api/network", value)).toMatchObject({ status: 403 });
  expect((await post(admin, "/api/network", withMatahinaAt(50_000))).detail).toMatch(/Kilometres are out of order/);
  const adrift = { ...value, signalBoxes: [{ ...value.signalBoxes[0], place: "narnia" }] };
  expect((await post(admin, "/api/network", adrift)).detail).toMatch(/at no place on its line/);
});

test("an edition is checked without being stored, and one to come can be withdrawn", async () => {
  const later = addDays(today, 7);
  const editions = async () => (await catalogue()).editions.map(({ fromDay }) => fromDay);
  expect(await post(admin, `/api/network?from=${later}&check=true`, withMatahinaAt(23_500))).toMatchObject({
    changed: true,
  });
  expect(await editions()).not.toContain(later);
  await post(admin, `/api/network?from=${later}`, withMatahinaAt(23_500));
  expect(await editions()).toContain(later);
  await admin.request("DELETE", "/api/network/coming");
  expect(await editions()).not.toContain(later);
  expect((await admin.get(`/api/network?date=${later}`)).body).toEqual(sample);
});

test("an edition that moves the limit of an issued warrant is refused, checked or stored", async () => {
  await controller.must("bay-of-plenty", "sign-on", { desk: "bay-of-plenty", areas: ["murupara"] });
  const { id } = await controller.must("bay-of-plenty", "prepare-warrant", {
    line: "murupara",
    addressee: { train: "51" },
    at: { place: "Kawerau" },
    proceed: { from: { place: "Kawerau" }, to: { place: "Matahina" }, enter: "main" },
  });
  await controller.must("bay-of-plenty", "issue-authority", { authority: id, limit: { place: "Matahina" } });
  for (const path of ["/api/network?check=true", "/api/network"])
    expect(await post(admin, path, withMatahinaAt(23_500))).toMatchObject({
      status: 409,
      code: "edition-strands",
      detail: expect.stringContaining("to 51 is open, and the edition moves Matahina"),
    });
  expect((await admin.get("/api/network")).body).toEqual(sample);
});
