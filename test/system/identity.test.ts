import { once } from "node:events";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import WebSocket from "ws";
import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { sessionIdOf } from "#functions/accounts/sessions.ts";
import { AccessGuard } from "#functions/api/access-guard.ts";
import { setUpLink } from "#functions/people/set-up.ts";
import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { HOUR_MS, MINUTE_MS } from "#shared/base/units.ts";
import { newPasskey } from "../support/passkey.ts";
import { clientOf, startRailway } from "../support/railway.ts";
import { openBareSocket, soon } from "../support/screen.ts";
import { passing } from "./sync-railway.ts";

// The real scrypt at a small cost, as these tests try hundreds of passwords.
vi.mock("node:crypto", async (original) => {
  const crypto = await original();
  return {
    ...crypto,
    scrypt: (password, salt, length, _, done) => crypto.scrypt(password, salt, length, { N: 2 }, done),
  };
});

let railway;
let admin;
beforeAll(async () => {
  railway = await startRailway({ instances: 2 });
  admin = await railway.as("admin1");
});
afterAll(() => railway.close());

const pass = (ms) => railway.setClock(railway.clock() + ms);
const signIn = (username, password = DEMO_PASSWORD, from = railway.stranger, headers = {}) =>
  from.request("POST", "/api/session", { username, password }, headers);
/** Asks twice, so that both instances answer. */
const standing = async (client) => [
  (await client.get("/api/session")).status,
  (await client.get("/api/session")).status,
];
const [IN, OUT] = [
  [200, 200],
  [401, 401],
];

describe("signing in", () => {
  test("a name may be in any case, and a wrong name reads as a wrong password does", async () => {
    const { body, headers } = await signIn("TC1");
    expect(body.person).toEqual({ user: "tc1", name: "Controller 1", roles: ["controller"] });
    expect(headers.get("set-cookie")).toMatch(/; Path=\/api; HttpOnly; SameSite=Strict$/);
    const wrong = await signIn("tc1", "guess");
    expect([wrong.status, wrong.body]).toEqual([401, (await signIn("nobody", "guess")).body]);
  });

  test("ten wrong passwords stop a name for the window, but not at the screen where it is signed in", async () => {
    for (let guess = 0; guess < 10; guess++) expect((await signIn("tc2", "guess")).status).toBe(401);
    expect((await signIn("tc2")).body).toMatchObject({ status: 429, code: "too-many-tries" });
    const screen = await railway.as("tc2");
    expect((await signIn("tc2", DEMO_PASSWORD, screen)).status).toBe(200);
    for (let guess = 0; guess < 10; guess++) await signIn("tc2", "guess", screen);
    expect((await signIn("tc2", DEMO_PASSWORD, screen)).status).toBe(429);
    pass(5 * MINUTE_MS);
    for (let time = 0; time < 15; time++) expect((await signIn("tc2")).status).toBe(200);
  });

  test("a hundred wrong passwords stop an address, whatever it claims to be", async () => {
    const claim = (n) => ({ "x-forwarded-for": `127.0.1.${n}`, "cloudfront-viewer-address": `127.0.1.${n}:1` });
    for (let n = 0; n < 100; n++) await signIn(`name${n}`, "guess", railway.stranger, claim(n));
    expect((await signIn("tc3")).body.detail).toMatch("from this address");
    pass(5 * MINUTE_MS);
  });

  test("signing out ends the sign-in on every instance, and until then a check reads no session", async () => {
    const client = await railway.as("tc1");
    expect(await standing(client)).toEqual(IN);
    const reads = vi.spyOn(railway.services.platform.workingTable, "get");
    onTestFinished(() => reads.mockRestore());
    expect(await railway.services.sessions.check(sessionIdOf(client.token))).toBeDefined();
    expect(reads).not.toHaveBeenCalled();
    await client.request("DELETE", "/api/session");
    expect(await standing(client)).toEqual(OUT);
  });

  test("another site's page can neither send a request nor open a socket", async () => {
    const cookie = (await signIn("tc1")).headers.get("set-cookie").split(";")[0];
    const ticket = (headers) => railway.stranger.request("POST", "/api/sync/ticket", undefined, { cookie, ...headers });
    const foreign = ["https://elsewhere.test", "http://127.0.0.1:1", "null"];
    for (const headers of [...foreign.map((origin) => ({ origin })), { "sec-fetch-site": "same-site" }])
      expect((await ticket(headers)).body.code).toBe("foreign-origin");
    const { body, headers } = await ticket({ origin: railway.url });
    expect(headers.get("content-security-policy")).toBe("default-src 'none'; frame-ancestors 'none'");
    const socket = (origin) =>
      new WebSocket(`${railway.url.replace("http", "ws")}/sync?ticket=${body.ticket}`, { origin });
    for (const origin of foreign) expect((await once(socket(origin), "error"))[0].message).toMatch("403");
    const own = socket(railway.url);
    await once(own, "open");
    own.close();
  });
});

describe("accounts", () => {
  const amend = async (user, body) => (await admin.request("PUT", `/api/accounts/${user}`, body)).body;

  test("a change of password ends the other sign-ins and their sockets, and keeps one's own", async () => {
    const [here, there] = [await railway.as("tc4"), await railway.as("tc4")];
    const socket = await openBareSocket(there);
    const change = async (current, password) =>
      (await here.request("PUT", "/api/session/password", { current, password })).body;
    expect(await change("guess", "a new long password")).toMatchObject({ status: 422, field: "current" });
    expect(await change(DEMO_PASSWORD, "short")).toMatchObject({ status: 422, field: "password" });
    expect(await standing(there)).toEqual(IN);
    await change(DEMO_PASSWORD, "a new long password");
    expect([await standing(here), await standing(there)]).toEqual([IN, OUT]);
    await soon(() => socket.received).toEqual([{ type: "expired" }]);
    expect([(await signIn("tc4")).status, (await signIn("tc4", "a new long password")).status]).toEqual([401, 200]);
  });

  test("a person is added once, screens are told, new roles apply at once, and enabling revives no sign-in", async () => {
    const socket = await openBareSocket(admin);
    const person = { user: "TC7", name: "Controller 7", roles: ["controller"], password: "a long password" };
    const add = async (more?) => (await admin.request("POST", "/api/accounts", { ...person, ...more })).body;
    expect(await add()).toEqual({});
    await soon(() => socket.received).toMatchObject([{ type: "notice", topic: "people" }]);
    expect(await add({ password: "another long password" })).toMatchObject({ code: "user-exists" });
    for (const user of ["constructor", "plotline", "a b"]) expect(await add({ user })).toMatchObject({ field: "user" });
    const client = await railway.signIn("tc7", person.password);
    await amend("tc7", { roles: ["admin"] });
    expect((await client.get("/api/accounts")).status).toBe(200);
    await amend("tc7", { disabled: true });
    expect((await signIn("tc7", person.password)).status).toBe(401);
    await amend("tc7", { disabled: false, roles: ["auditor"] });
    expect(await standing(client)).toEqual(OUT);
    expect(await amend("__proto__", { disabled: true })).toMatchObject({ code: "unknown-user" });
  });

  test("the last administrator can be neither disabled nor given another role", async () => {
    for (const change of [{ disabled: true }, { roles: ["auditor"] }])
      expect(await amend("admin1", change)).toMatchObject({ status: 409, code: "last-administrator" });
  });

  test("the set-up link makes one administrator, however many race for it", async () => {
    const empty = await startRailway({ seed: false, instances: 2 });
    onTestFinished(empty.close);
    const newCode = async () => (await setUpLink(empty.services, empty.url)).split("#set-up=")[1];
    const use = async (code, user = "first") =>
      (
        await clientOf(() => empty.url, code).request("POST", "/api/set-up", {
          user,
          name: user,
          password: "a long password",
        })
      ).status;
    const [replaced, code] = [await newCode(), await newCode()];
    expect([await use(undefined), await use(replaced)]).toEqual([401, 401]);
    expect((await Promise.all([use(code), use(code, "second")])).sort()).toEqual([200, 401]);
    expect(await empty.services.accounts.all()).toMatchObject([{ roles: ["admin"] }]);
    expect(await setUpLink(empty.services, empty.url)).toBeUndefined();
  });

  test("a flood of sign-ins from one address is slowed, and health is still answered", async () => {
    const clock = vi.spyOn(performance, "now").mockReturnValue(0);
    onTestFinished(() => clock.mockRestore());
    const door = new AccessGuard(railway.services);
    const from = { req: { header: (name) => (name === "x-forwarded-for" ? "127.0.0.1" : undefined) } };
    const knock = (route) => door.authorize(route, "open", from);
    for (let count = 0; count < SIGN_IN_LIMITS.requests.toSignIn.burst; count++) await knock("POST /session");
    await expect(knock("POST /session")).rejects.toMatchObject({ status: 429, code: "too-fast" });
    await knock("GET /health");
  });
});

describe("a passkey", () => {
  const at = (client) => clientOf(() => railway.url.replace("127.0.0.1", "localhost"), client.token);
  const begin = async (client) => (await client.request("POST", "/api/session/passkeys/options")).body;
  const finish = async (client, credential) =>
    (await client.request("POST", "/api/session/passkeys", { label: "Blue key", credential })).body;

  test("is added after a fresh sign-in, on the record, and lets its owner sign once at another's screen", async () => {
    const stale = at(await railway.as("tc5"));
    pass(3 * MINUTE_MS);
    expect(await begin(stale)).toMatchObject({ code: "stale-sign-in" });
    const owner = at(await railway.as("tc5"));
    const key = newPasskey(owner.url);
    expect(await finish(owner, newPasskey().register(await begin(owner)))).toMatchObject({ code: "bad-passkey" });
    const made = key.register(await begin(owner));
    expect(await finish(stale, made)).toMatchObject({ code: "passkey-not-begun" });
    expect([await finish(owner, made), await finish(owner, made)]).toMatchObject([{}, { code: "passkey-not-begun" }]);
    expect(await railway.services.platform.recordTable.lastEntry("_accounts")).toMatchObject({
      command: "add-passkey",
      by: { user: "tc5" },
      fact: { passkey: { publicKey: key.stored.publicKey, site: "localhost" } },
    });

    const [host, signing] = [await railway.as("tc1"), { user: "tc5", digest: "ab12" }];
    const present = async (passkey) => (await host.request("POST", "/api/session/guest", { ...signing, passkey })).body;
    const asGuest = (more = 0) => key.assert(signing, { at: railway.clock() + more, guest: true });
    expect(await present(key.assert(signing, { at: railway.clock() }))).toMatchObject({ code: "bad-signature" });
    expect(await present(asGuest())).toMatchObject({ person: { user: "tc5" } });
    expect(await present(asGuest())).toMatchObject({ code: "bad-signature" });
    await admin.request("DELETE", `/api/accounts/tc5/passkeys/${key.stored.id}`);
    expect(await present(asGuest(1))).toMatchObject({ code: "unknown-passkey" });
  });
});

describe("a program's token", () => {
  const issue = async (body) => (await admin.request("POST", "/api/tokens", { user: "feed", ...body })).body;
  const program = async (body) => clientOf(() => railway.url, (await issue(body)).token);

  test("3.11: inks a time without holding the area, marked as a feed's, and never ends a controller's train", async () => {
    const [feed, controller] = [await program({ commands: ["report-train"] }), await railway.as("tc1")];
    await controller.must("midland", "sign-on", { desk: "midland", areas: ["midland-east"] });
    const report = (from, train, more?) =>
      from.must("midland", "report-train", { ...passing(train, railway.clock()), ...more });
    const { id } = await report(controller, 801, { feed: true });
    await report(feed, 801, { ends: true });
    const own = await report(feed, 803, { ends: true });
    const { trains } = (await (await railway.services.diagram("midland")).current()).state;
    expect(trains[id].times.map((time) => time.feed)).toEqual([undefined, true]);
    expect([trains[id].finished, trains[own.id].finished]).toEqual([undefined, own.entry]);
    expect((await feed.send("waikato", "report-train", passing(805, railway.clock()))).status).toBe(422);
    expect((await feed.get("/api/people")).body.people.map(({ user }) => user)).not.toContain("feed");
  });

  test("never names a command that controls the railway, nor a person", async () => {
    for (const command of ["sign-on", "issue-authority", "issue-bulletin", "none"])
      expect(await issue({ commands: [command] })).toMatchObject({ code: "not-for-programs" });
    expect(await issue({ user: "tc1" })).toMatchObject({ code: "user-exists" });
    expect((await admin.request("PUT", "/api/accounts/feed", { roles: ["admin"] })).body.code).toBe("is-a-program");
  });

  test("ends when it is replaced, revoked or out of date, and outlasts a person's sign-in", async () => {
    const [first, second, third] = [await program({}), await program({ days: 1 }), await program({ user: "board" })];
    await admin.request("PUT", "/api/accounts/board", { disabled: true });
    pass(14 * HOUR_MS);
    expect(await Promise.all([first, second, third, admin].map((each) => standing(each)))).toEqual([OUT, IN, OUT, OUT]);
    pass(10 * HOUR_MS);
    expect(await standing(second)).toEqual(OUT);
  });
});
