import { afterAll, beforeAll, expect, test } from "vitest";
import { answerAsStandIn } from "#cli/demo/desks.ts";
import { DEMO_PEOPLE } from "#cli/demo/people.ts";
import { appendToLog } from "#functions/shift-log/shift-log.ts";
import { sampleNetwork } from "#networks/sample/index.ts";
import { hashOf, PLOTLINE } from "#shared/ledger/entry.ts";
import { rebalance } from "#shared/railway/shift-log/moves.ts";
import { nextCheck, progressOf, remainsText } from "#shared/railway/shift-log/progress.ts";
import { at, iso } from "../support/diagram-story.ts";
import { startRailway } from "../support/railway.ts";

// One shift, told in order: each test starts where the last one ended.
const BAY = ["ecmt-west", "ecmt-east", "kinleith", "murupara"];
const EASED = BAY.slice(0, -1);
const MIDLAND = ["midland-east", "midland-west"];
const assessed = { reason: "Sickness", rostering: "Nobody on call", metro: "No metro area", workload: "Light" };
const proposal = { ...assessed, areas: [...BAY, ...MIDLAND], to: { user: "tc1", desk: "waikato" } };
let railway;
let merger;

const person = (user) => DEMO_PEOPLE.find((one) => one.user === user);
const step = async (user, name, body, key) =>
  (await railway.as(user)).request("POST", `/api/shift-log/${name}`, body, key && { "idempotency-key": key });
const refusal = async (...request) => (await step(...request)).body.code;
const send = async (user, ...command) => (await railway.as(user)).send(...command);
const must = async (user, ...command) => (await railway.as(user)).must(...command);
const read = async (path) => (await (await railway.as("auditor1")).get(path)).body;
const log = async () => (await read("/api/shift-log")).lines.map(({ by, words }) => `${by}: ${words}`);
const start = (areas, user, desk) => ({ areas, to: { user, desk }, process: "primary", recording: "R1" });

async function take(...request) {
  const { status, body } = await step(...request);
  if (status !== 200) throw new Error(body.detail);
  return body.id;
}

async function standing(id) {
  const { reallocations, holdings } = await read("/api/desks/matters");
  const progress = progressOf(reallocations[id], holdings);
  return { ...reallocations[id], ...progress, remains: remainsText(sampleNetwork, holdings, progress) };
}

async function hand(diagram, from, areas, to, desk) {
  const { id: handover } = await must(from, diagram, "start-handover", start(areas, to, desk));
  for (const user of [from, to]) await must(user, diagram, "confirm-preparation", { handover });
  for (const { id: item } of (await read(`/api/diagrams/${diagram}/state`)).handovers[0].items) {
    await must(from, diagram, "brief-item", { handover, item });
    await must(to, diagram, "repeat-item", { handover, item });
  }
  await must(from, diagram, "sign-off", { handover });
  await must(to, diagram, "accept-handover", { handover });
}

beforeAll(async () => {
  railway = await startRailway();
  await must("tc1", "waikato", "sign-on", { desk: "waikato", areas: ["waikato"] });
  await must("tc2", "bay-of-plenty", "sign-on", { desk: "bay-of-plenty", areas: BAY });
});
afterAll(() => railway.close());

test("G1, 3.1: a proposal needs the NCM, and each part of the assessment", async () => {
  expect((await step("tc1", "propose-merger", proposal)).status).toBe(403);
  for (const field of ["rostering", "metro", "workload"])
    expect((await step("ncm1", "propose-merger", { ...proposal, [field]: undefined })).body).toMatchObject({
      status: 409,
      rule: "3.1",
      field,
    });
  expect(await refusal("ncm1", "propose-merger", { ...proposal, areas: ["nowhere"] })).toBe("unknown-area");
  expect(await refusal("ncm1", "rebalance", { areas: BAY, to: proposal.to, reason: "Quicker" })).toBe("is-a-merger");
  expect(await log()).toEqual([]);
});

test("G2: only the controller answers, and a refusal is on the record", async () => {
  const first = await take("ncm1", "propose-merger", proposal, "once");
  expect(await take("ncm1", "propose-merger", proposal, "once")).toBe(first);
  expect(await refusal("ncm1", "propose-merger", proposal)).toBe("already-moving");
  expect(await refusal("tc2", "answer-merger", { merger: first, agree: true })).toBe("not-your-merger");
  await take("tc1", "answer-merger", { merger: first, agree: false, note: "Too tired" });
  expect(await refusal("lead1", "review-merger", { merger: first, approve: true })).toBe("reallocation-over");
  expect((await log()).slice(1)).toEqual([
    "Controller 1: Merger of Bay of Plenty and Midland into the Waikato desk declined. Too tired.",
  ]);
});

test("G4: a combination over capacity is refused until work is cancelled", async () => {
  const site = { line: "midland", from: { km: 20 }, to: { km: 30 } };
  const booking = { kind: "compulsory-stop", site, from: iso("13:00"), until: iso("14:00"), details: "Sleepers" };
  for (let count = 0; count < 4; count++) await must("planner1", "midland", "plan-work", booking);
  expect((await step("ncm1", "propose-merger", proposal)).body.detail).toContain("117% of normal capacity");
  const [{ diagram, id: work }] = (await read(`/api/desks/demands?areas=${MIDLAND}`)).demands;
  await must("ncm1", diagram, "cancel-work", { work, advised: "The gang" });
  merger = await take("ncm1", "propose-merger", proposal);
  expect((await standing(merger)).assessment.peak).toBe(88);
});

test("G1, G3: no area moves before the agreement, and a review by another person", async () => {
  const barred = async () =>
    (await send("tc2", "bay-of-plenty", "start-handover", start(BAY, "tc1", "waikato"))).body.code;
  expect(await refusal("lead1", "review-merger", { merger, approve: true })).toBe("not-agreed");
  await take("tc1", "answer-merger", { merger, agree: true });
  await railway.services.accounts.save({ ...person("ncm1"), roles: ["ncm", "lead"] }, PLOTLINE);
  expect(await refusal("ncm1", "review-merger", { merger, approve: true })).toBe("same-person");
  expect(await barred()).toBe("needs-merger");
  const forged = { id: merger, kind: "merger", user: "tc1", areas: BAY };
  expect((await send("ncm1", "bay-of-plenty", "grant-mandate", forged)).status).toBe(404);
  await take("lead1", "review-merger", { merger, approve: true });
  expect((await standing(merger)).stage).toBe("moving");
});

test("G6, G3: with one diagram signed, the other is shown to remain, and being unattended is signed on to", async () => {
  railway.setClock(at("12:10"));
  await hand("bay-of-plenty", "tc2", BAY, "tc1", "waikato");
  railway.setClock(at("12:15"));
  expect(await standing(merger)).toMatchObject({
    began: at("12:10"),
    remains: "Still to move to Controller 1: Midland, unattended.",
  });
  expect(await refusal("ncm1", "withdraw-reallocation", { reallocation: merger, reason: "No" })).toBe("desk-merged");
  const signedFor = (await read(`/api/desks/demands?areas=${MIDLAND}`)).demands.map(({ id }) => id);
  await must("tc1", "midland", "sign-on", { desk: "waikato", areas: MIDLAND, signedFor });
  expect((await standing(merger)).stage).toBe("merged");
  expect((await read("/api/desks")).desks.find(({ id }) => id === "waikato")).toMatchObject({
    areas: ["waikato", ...BAY, ...MIDLAND],
    controllers: [{ user: "tc1", onDutySince: at("12:00") }],
  });
});

test("G5, 3.1: a check is due at 30 minutes and overdue at 60, and a check starts the time again", async () => {
  const statuses = async (...times) => {
    const running = await standing(merger);
    return times.map((time) => nextCheck(running, at(time)).status);
  };
  expect(await statuses("12:39", "12:40", "13:09", "13:10")).toEqual(["later", "due", "due", "overdue"]);
  railway.setClock(at("12:45"));
  await take("ncm1", "check-merger", { merger, note: "Coping" });
  expect(await statuses("13:14", "13:15", "13:45")).toEqual(["later", "due", "overdue"]);
});

test("3.1: an overload call stays open until the NCM has given support", async () => {
  expect(await refusal("tc2", "call-overload", {})).toBe("not-holder");
  await take("tc1", "call-overload", {});
  expect(await refusal("tc2", "end-overload", { controller: "tc1" })).toBe("not-allowed");
  expect(await refusal("ncm1", "end-overload", { controller: "tc1" })).toBe("no-support");
  await take("ncm1", "answer-overload", { controller: "tc1", support: ["staff"] });
  expect((await read("/api/desks/matters")).overloads.tc1.answer.support).toBe("Calling in additional staff.");
  await take("tc1", "end-overload", { controller: "tc1" });
  expect((await read("/api/desks/matters")).overloads).toEqual({});
});

test("an area that is rebalanced off a merged desk is not asked for again", async () => {
  await take("ncm1", "rebalance", { areas: ["murupara"], to: { user: "tc6", desk: "bay-of-plenty" }, reason: "Busy" });
  await hand("bay-of-plenty", "tc1", ["murupara"], "tc6", "bay-of-plenty");
  expect(await standing(merger)).toMatchObject({ stage: "merged", eased: ["murupara"] });
});

test("a merger outlasts midnight, a restart and a relief, and ends when its last area is split off", async () => {
  railway.setClock(at("00:20", "2027-03-11"));
  await railway.stop();
  await railway.start();
  for (const [diagram, areas] of Object.entries({ midland: MIDLAND, waikato: ["waikato"], "bay-of-plenty": EASED })) {
    await hand(diagram, "tc1", areas, "tc3", "auckland-relief");
    expect((await standing(merger)).stage).toBe("merged");
  }
  expect(await refusal("ncm1", "split-merger", { merger, to: { user: "tc3", desk: "auckland-relief" } })).toBe(
    "not-a-split",
  );
  await take("ncm1", "split-merger", { merger, to: { user: "tc2", desk: "bay-of-plenty" } });
  await hand("bay-of-plenty", "tc3", EASED, "tc2", "bay-of-plenty");
  expect((await standing(merger)).remains).toBe("Still to move to Controller 2: Midland, from Controller 3.");
  await hand("midland", "tc3", MIDLAND, "tc4", "midland");
  expect((await standing(merger)).ended.how).toBe("done");
  expect((await log()).at(-1)).toMatch(/^Plotline: .* the desks are split\.$/);
});

test("a rebalancing that never reached its diagram is carried there by the next reader, and is used once", async () => {
  const body = { areas: ["kinleith"], to: { user: "tc4", desk: "midland" }, reason: "Log trains" };
  const { id } = await appendToLog(railway.services, {
    command: rebalance,
    body,
    who: person("ncm1"),
    people: DEMO_PEOPLE,
  });
  const mandate = async () => (await (await railway.services.diagram("bay-of-plenty")).current()).state.mandates[id];
  expect(await mandate()).toBeUndefined();
  await Promise.all([standing(id), standing(id), standing(id)]);
  await hand("bay-of-plenty", "tc2", ["kinleith"], "tc4", "midland");
  expect((await standing(id)).ended.how).toBe("done");
  expect((await mandate()).ended).toBe(railway.clock());
});

test("a stand-in agrees to a merger, asks for the areas and takes its side of the handover", async () => {
  await must("tc5", "wellington", "sign-on", { desk: "wellington", areas: ["hutt", "kapiti"] });
  const id = await take("ncm1", "propose-merger", {
    ...assessed,
    areas: ["waikato"],
    to: { user: "tc5", desk: "wellington" },
  });
  const answer = () => answerAsStandIn(railway.services, person("tc5"));
  await answer();
  await take("lead1", "review-merger", { merger: id, approve: true });
  await answer();
  expect((await read("/api/diagrams")).diagrams.flatMap(({ requests }) => requests)).toMatchObject([{ user: "tc5" }]);
  const { id: handover } = await must("tc3", "waikato", "start-handover", start(["waikato"], "tc5", "wellington"));
  await must("tc3", "waikato", "confirm-preparation", { handover });
  await answer();
  for (const { id: item } of (await read("/api/diagrams/waikato/state")).handovers[0].items) {
    await must("tc3", "waikato", "brief-item", { handover, item });
    await answer();
  }
  await must("tc3", "waikato", "sign-off", { handover });
  await answer();
  expect((await standing(id)).stage).toBe("merged");
});

test("the Shift Log is one unbroken chain, and yesterday's still reads", async () => {
  const entries = await railway.services.platform.recordTable.entries("_shift-log", 1);
  expect(entries.slice(1).map(({ previous }) => previous)).toEqual(entries.slice(0, -1).map(hashOf));
  const { lines } = await read("/api/shift-log?date=2027-03-10");
  expect(lines.map(({ words }) => words)).toContain("Merged Waikato desk checked. Coping.");
});
