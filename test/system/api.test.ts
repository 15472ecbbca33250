import { afterAll, beforeAll, expect, test } from "vitest";
import { exportPage } from "#functions/history/export-page.ts";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { COMMANDS } from "#shared/railway/commands.ts";
import { iso, STORY_DAY } from "../support/diagram-story.ts";
import { startRailway } from "../support/railway.ts";

let railway;
let tc1;
const report = { train: "231", line: "nimt", at: { place: "Huntly" }, event: "passed", time: iso("11:59") };

beforeAll(async () => {
  railway = await startRailway();
  tc1 = await railway.signIn("tc1");
  await tc1.must("waikato", "sign-on", { desk: "waikato", areas: ["waikato"] });
});
afterAll(() => railway.close());

test("the state says who holds each area", async () => {
  expect(await tc1.state("waikato")).toMatchObject({
    areas: [{ id: "waikato", holder: { user: "tc1", desk: "waikato" } }],
    authorities: [],
    handovers: [],
  });
  expect((await tc1.state("midland")).areas.map(({ holder }) => holder)).toEqual([null, null]);
});

test("the OpenAPI document is open, and describes every command that has a route", async () => {
  const { paths } = (await railway.stranger.get("/api/openapi.json")).body;
  const described = (name) =>
    paths[`/api/diagrams/{diagram}/commands/${name}`]?.post.requestBody.content["application/json"].schema;
  expect([...COMMANDS.values()].filter(({ name, internal }) => !internal === !described(name))).toEqual([]);
  expect(described("report-train").required).toEqual(["train", "line", "at", "event", "time"]);
});

const commands = "/api/diagrams/waikato/commands";
test.each([
  ["POST", `${commands}/report-train`, "{", 400, "not-json"],
  ["POST", `${commands}/report-train`, "null", 422, "malformed"],
  ["POST", `${commands}/report-train`, { ...report, time: "14:31" }, 422, "malformed"],
  ["POST", `${commands}/report-train`, { ...report, pad: "x".repeat(70_000) }, 413, "past-limit"],
  ["POST", `${commands}/report-train`, `${"[".repeat(20_000)}${"]".repeat(20_000)}`, 413, "past-limit"],
  ["POST", `${commands}/sign-on`, { desk: "waikato", areas: ["waikato"] }, 409, "area-held"],
  ["POST", `${commands}/open-day`, {}, 404, "unknown-command"],
  ["POST", `${commands}/constructor`, {}, 404, "unknown-command"],
  ["GET", "/api/diagrams/_accounts/record", undefined, 404, "unknown-diagram"],
  ["GET", "/api/diagrams/waikato/record?date=2027-02-30", undefined, 422, "malformed"],
  ["GET", "/api/nothing", undefined, 404, "unknown-route"],
])("bad request %#: %s %s is a problem with a code", async (method, path, body, status, code) => {
  const answer = await tc1.request(method, path, body);
  expect([answer.status, answer.headers.get("content-type")]).toEqual([status, "application/problem+json"]);
  expect(answer.body).toMatchObject({ status, code, detail: expect.stringMatching(/\w{3}/) });
  expect("rule" in answer.body).toBe(status === 409);
});

test("a long day goes on at the Link header, and its pages join into the whole", async ({ onTestFinished }) => {
  for (const train of ["1", "2", "3"]) await tc1.must("waikato", "report-train", { ...report, train });
  const whole = (await exportPage(railway.services, "waikato", STORY_DAY)).text;
  const { entriesInExportPage } = RECORD_LIMITS;
  onTestFinished(() => void Object.assign(RECORD_LIMITS, { entriesInExportPage }));
  RECORD_LIMITS.entriesInExportPage = 2;
  const pages = [];
  for (let path = "/api/diagrams/waikato/record"; path; ) {
    const { body, headers } = await tc1.get(path);
    pages.push(body);
    path = /<(.+)>; rel="next"/.exec(headers.get("link"))?.[1];
  }
  expect([pages.length, pages.join("")]).toEqual([3, whole]);
});

test("a queued report from someone who has since lost the area answers 202", async () => {
  await tc1.must("waikato", "leave-areas", { areas: ["waikato"] });
  expect((await tc1.send("waikato", "report-train", { ...report, queued: true })).status).toBe(202);
  expect((await tc1.send("waikato", "report-train", report)).status).toBe(403);
});
