import { afterAll, beforeAll, describe, expect, test } from "vitest";
import * as Y from "yjs";
import { COMMANDS } from "#shared/railway/commands.ts";
import { COMMAND_ROUTE, splitRoute } from "#shared/wire/api/route.ts";
import { ROUTES } from "#shared/wire/api/routes.ts";
import { STORY_DAY } from "../support/diagram-story.ts";
import { clientOf, startRailway } from "../support/railway.ts";
import { openBareSocket } from "../support/screen.ts";

const USERS = {
  controller: "tc1",
  ncm: "ncm1",
  lead: "lead1",
  planner: "planner1",
  signaller: "signaller1",
  auditor: "auditor1",
  admin: "admin1",
};
const PEOPLE = Object.keys(USERS).join(" ");

/**
 * Who is let in, written by hand and not from the permissions that it checks. A bare word is a command. The program's
 * token names `report-train`. A new route or command fails this test until it is given a place here.
 */
const LET_IN = {
  [`${PEOPLE} program nobody`]: ["GET /health", "POST /session"],
  [`${PEOPLE} program`]: [
    "GET /session",
    "GET /people",
    "GET /people/{user}/signing",
    "POST /sync/ticket",
    "GET /network",
    "GET /diagrams",
    "GET /diagrams/{diagram}/state",
    "GET /diagrams/{diagram}/schedule",
    "GET /diagrams/{diagram}/record",
    "GET /diagrams/{diagram}/sheet.pdf",
    "GET /diagrams/{diagram}/entries.csv",
    "GET /diagrams/{diagram}/later-entries",
    "GET /diagrams/{diagram}/attachments/{attachment}",
    "GET /desks",
    "GET /desks/demands",
    "GET /desks/matters",
    "GET /shift-log",
    "GET /installation-code",
  ],
  [PEOPLE]: [
    "DELETE /session",
    "PUT /session/password",
    "POST /session/passkeys/options",
    "POST /session/passkeys",
    "DELETE /session/passkeys/{id}",
    "POST /session/guest",
    "POST /shift-log/end-overload",
  ],
  "controller program": ["report-train"],
  controller: [
    "acknowledge-alarm",
    "commence-permit",
    "confirm-train",
    "remove-train",
    "POST /session/screen",
    "POST /shift-log/answer-merger",
    "POST /shift-log/call-overload",
    "POST /diagrams/{diagram}/secondary-handovers",
    "GET /diagrams/{diagram}/releases/{release}/pack",
    ...words(`
      sign-on leave-areas request-handover start-handover confirm-preparation brief-item repeat-item query-item sign-off
      accept-handover restart-handover abandon-handover take-item check-item record-spoken-sign-off release-areas
      accept-report decline-report strike-time describe-train record-activity end-train
      prepare-warrant record-manual-warrant prepare-occupancy extend-authority prepare-permit prepare-swa
      record-signaller-repeat prepare-instruction countersign-authority leave-vehicles issue-authority withdraw-authority
      clear-authority record-authority-call strike-authority-call record-authority-contact agree-authority
      release-reservation
      request-extension agree-extension substitute-blocking record-told
      record-condition declare-emergency update-condition complete-action advise-train cover-restriction clear-condition
      strike-condition check-bulletin write-note accept-note strike-note record-call record-duty
      request-blocking release-blocking acknowledge-audit`),
  ],
  "controller ncm planner": [
    "POST /diagrams/{diagram}/uploads",
    "POST /diagrams/{diagram}/attachments",
    ...words(`
      plot-train cancel-train reinstate-train issue-bulletin reissue-bulletin cancel-bulletin plan-work alter-work
      cancel-work mark-attachment strike-attachment`),
  ],
  ncm: [
    ...words("authorise-handover authorise-takeover audit-diagram"),
    ...words("propose-merger check-merger split-merger rebalance withdraw-reallocation answer-overload write-log").map(
      (name) => `POST /shift-log/${name}`,
    ),
  ],
  lead: ["POST /shift-log/review-merger"],
  signaller: words(`
    switch-in switch-out offer-relief take-relief register-train register-remark strike-register-line confirm-blocking
    remove-blocking`),
  "planner admin": [
    "GET /catalogue",
    "GET /network/template",
    "GET /network/export",
    "GET /timetable/template",
    "GET /timetable/export",
    "POST /timetable",
    "DELETE /timetable",
  ],
  admin: [
    "GET /accounts",
    "POST /accounts",
    "PUT /accounts/{user}",
    "PUT /accounts/{user}/password",
    "DELETE /accounts/{user}/passkeys/{id}",
    "POST /tokens",
    "POST /network",
    "DELETE /network/coming",
  ],
  "": [
    "POST /set-up",
    ...words(`
      receive-handover number-authority reserve-authority note-reservation follow-authority grant-mandate end-mandate
      attach-file pass-train-on`),
  ],
};

function words(text) {
  return text.trim().split(/\s+/);
}

/** Every way in. Things that do not exist are asked for, with empty bodies, so those who are let in change nothing. */
const DOORS = [
  ...Object.keys(ROUTES)
    .filter((name) => name !== COMMAND_ROUTE)
    .map((name) => ({
      name,
      method: splitRoute(name).method,
      path: `/api${splitRoute(name).path.replace(/{\w+}/g, "none")}`,
    })),
  ...[...COMMANDS.keys()].map((name) => ({ name, method: "POST", path: `/api/diagrams/midland/commands/${name}` })),
];

const isTurnedAway = ({ status, body }) => status === 401 || ["not-allowed", "unknown-command"].includes(body.code);

describe("every role, a program and nobody", () => {
  let railway;
  const callers = {};
  beforeAll(async () => {
    railway = await startRailway();
    for (const [role, user] of Object.entries(USERS)) callers[role] = await railway.as(user);
    const { body } = await callers.admin.request("POST", "/api/tokens", { user: "feed", commands: ["report-train"] });
    Object.assign(callers, { program: clientOf(() => railway.url, body.token), nobody: railway.stranger });
  });
  afterAll(() => railway.close());

  test("against every route and command", async () => {
    const found = {};
    for (const { name, method, path } of DOORS) {
      const tries = Object.entries(callers).map(async ([role, usual]) => {
        const caller = name === "DELETE /session" && USERS[role] ? await railway.as(USERS[role]) : usual;
        const answer = await caller.request(method, path, method === "GET" ? undefined : {});
        expect(answer.status, `${role}: ${name}`).toBeLessThan(500);
        if (role === "nobody" && isTurnedAway(answer)) expect(answer.status, name).toBe(401);
        return isTurnedAway(answer) ? [] : [role];
      });
      found[name] = (await Promise.all(tries)).flat().join(" ");
    }
    const expected = Object.entries(LET_IN).flatMap(([who, names]) => names.map((name) => [name, who]));
    expect(found).toEqual(Object.fromEntries(expected));
  });

  test("against every room: all who are signed in read, controllers and planners pencil, and nobody inks", async () => {
    const found = {};
    const { nobody, ...signedIn } = callers;
    for (const [role, caller] of Object.entries(signedIn)) {
      const socket = await openBareSocket(caller);
      for (const kind of ["ink", "pencil"]) {
        const room = { kind, diagram: "midland", day: STORY_DAY };
        const doc = new Y.Doc();
        doc.getMap("notes").set(role, "cross at Cass");
        const asks = {
          read: { type: "sync", vector: Uint8Array.of(0) },
          write: { type: "update", update: Y.encodeStateAsUpdate(doc) },
        };
        for (const [id, [deed, message]] of Object.entries(asks).entries()) {
          socket.received.length = 0;
          await socket.ask({ ...message, room, id });
          const answer = () => socket.received.find((each) => each.id === id)?.type;
          await expect.poll(answer, { interval: 5 }).toBeDefined();
          found[`${deed} ${kind}`] = [found[`${deed} ${kind}`], answer() !== "refused" && role]
            .filter(Boolean)
            .join(" ");
        }
      }
    }
    const all = `${PEOPLE} program`;
    expect(found).toEqual({
      "read ink": all,
      "write ink": "",
      "read pencil": all,
      "write pencil": "controller planner",
    });
    await expect(openBareSocket(nobody)).rejects.toThrow();
  });
});
