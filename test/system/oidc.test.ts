import { afterAll, beforeAll, expect, test } from "vitest";
import { rolesIn } from "#functions/people/issuer-accounts.ts";
import { oidcFromEnvironment } from "#functions/people/oidc-settings.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { startIssuer } from "../support/issuer.ts";
import { startRailway } from "../support/railway.ts";

const person = (user, name, ...groups) => ({ preferred_username: user, name, "cognito:groups": groups });
const people = {
  a: person("Relief", "Controller Ā", "controller", "canteen"),
  b: person("admin1", "Auditor 2", "plotline-auditor"),
  c: person("visitor", "Visitor 1", "canteen"),
  d: person("leaver", "Planner 2", "planner"),
};

let railway;
let issuer;
beforeAll(async () => {
  issuer = await startIssuer(people, "a client's secret");
  railway = await startRailway({ oidc: issuer.settings, instances: 2, log: () => {} });
  issuer.serve(railway.url);
});
afterAll(() => Promise.all([railway.close(), issuer.close()]));

/** As much of a browser as the flow needs: Plotline's cookies, and the issuer's for one visit. */
function browser() {
  const own = new Map();
  async function go(url, init = {}, jar = own) {
    const cookie = [...jar].map((pair) => pair.join("=")).join("; ");
    const response = await fetch(new URL(url, railway.url), { ...init, redirect: "manual", headers: { cookie } });
    for (const set of response.headers.getSetCookie()) jar.set(...set.match(/^(.*?)=([^;]*)/).slice(1));
    return response;
  }
  const post = async (path, body) => (await go(path, { method: "POST", body: JSON.stringify(body) })).json();
  /** Signs in at the issuer, and gives the address that it sends the browser back to. */
  async function visit(url, who) {
    const jar = new Map();
    const next = async (from, init?) => new URL((await go(from, init, jar)).headers.get("location"), from).href;
    return next(await next(await next(url), { method: "POST", body: `who=${who}` }));
  }
  const begin = (body = {}) => post("/api/session/issuer", body);
  const landing = async (callback) => (await go(callback)).headers.get("location");
  const signIn = async (who, body?) => landing(await visit((await begin(body)).url, who));
  return { go, post, visit, begin, landing, signIn, me: async () => (await go("/api/session")).json() };
}

test("the code flow with PKCE signs a person in, with their roles from the claim, and returns them to their page", async () => {
  const desk = browser();
  expect((await desk.go("/api/session")).headers.get("link")).toContain("/api/session/issuer");
  const asked = Object.fromEntries(new URL((await desk.begin()).url).searchParams);
  expect(asked).toMatchObject({ response_type: "code", code_challenge_method: "S256", prompt: "login" });
  expect(await desk.signIn("a", { back: "/sheet/midland" })).toBe("/sheet/midland");
  expect(await desk.me()).toMatchObject({
    signsIn: "issuer",
    person: { user: "relief", name: "Controller Ā", roles: ["controller"] },
  });
  for (const back of ["//elsewhere.test", "/\\elsewhere.test", "https://elsewhere.test", "/\t/elsewhere.test"])
    expect(await desk.begin({ back })).toMatchObject({ status: 422 });
});

test("an issuer's user never takes over a local account of the same name, nor is given a password", async () => {
  const desk = browser();
  await desk.signIn("b");
  const { person } = await desk.me();
  expect(person).toEqual({ user: expect.stringMatching(/^admin1-\w{6}$/), name: "Auditor 2", roles: ["auditor"] });
  await desk.signIn("b");
  expect((await desk.me()).person).toEqual(person);
  const admin = await railway.as("admin1");
  const change = async (path, body) => (await admin.request("PUT", `/api/accounts/${person.user}${path}`, body)).body;
  expect(await change("/password", { password: "a long password" })).toMatchObject({ code: "no-password" });
  expect(await change("", { roles: ["admin"] })).toMatchObject({ code: "issuer-decides" });
  await change("", { disabled: true });
  expect(await desk.signIn("b")).toBe("/#refused=disabled");
  expect(await desk.me()).toMatchObject({ status: 401 });
});

test("nobody gets in without a role, and losing the last one ends the sign-ins that they had", async () => {
  expect(await browser().signIn("c")).toBe("/#refused=no-role");
  expect(await browser().signIn("unknown")).toBe("/#refused=issuer-refused");
  const desk = browser();
  await desk.signIn("d");
  people.d["cognito:groups"] = [];
  expect(await browser().signIn("d")).toBe("/#refused=no-role");
  expect(await desk.me()).toMatchObject({ status: 401 });
});

test("the issuer's answer is good once, in the browser and for the sign-in that asked, for ten minutes", async () => {
  const [desk, other] = [browser(), browser()];
  const callback = await desk.visit((await desk.begin()).url, "a");
  const { state } = await other.begin();
  expect(await other.landing(callback)).toBe("/#refused=issuer-lapsed");
  expect(await other.landing(callback.replace(/state=[^&]+/, `state=${state}`))).toBe("/#refused=issuer-refused");
  expect(await other.me()).toMatchObject({ status: 401 });

  const [used, late] = [
    await desk.visit((await desk.begin()).url, "a"),
    await desk.visit((await desk.begin()).url, "a"),
  ];
  expect([await desk.landing(used), await desk.landing(used)]).toEqual(["/", "/#refused=issuer-lapsed"]);
  railway.setClock(railway.clock() + 10 * MINUTE_MS);
  expect(await desk.landing(late)).toBe("/#refused=issuer-lapsed");
});

test("a sign-in in a window of its own makes the screen's sign-in fresh, if it is the same person's", async () => {
  const desk = browser();
  await desk.signIn("a");
  railway.setClock(railway.clock() + 3 * MINUTE_MS);
  const freshness = async () => (await desk.post("/api/session/passkeys/options")).code;
  async function again(who) {
    const { url, state } = await desk.begin({ user: "relief" });
    const finish = (at = desk) => at.post("/api/session/issuer/finish", { state });
    expect(await finish()).toEqual({});
    await desk.go(await desk.visit(url, who));
    expect(await finish(browser())).toMatchObject({ code: "issuer-lapsed" });
    return finish();
  }
  people.e = person("other", "Controller 8", "controller");
  expect(await again("e")).toMatchObject({ code: "someone-else" });
  expect(await freshness()).toBe("stale-sign-in");
  expect(await again("a")).toMatchObject({ person: { user: "relief" } });
  expect(await freshness()).toBe("needs-host-name");
});

test("roles come from a list, a string or a nested claim", () => {
  expect(rolesIn({ groups: "admin, plotline-ncm other" }, "groups")).toEqual(["ncm", "admin"]);
  expect(rolesIn({ realm_access: { roles: ["lead", 7] } }, "realm_access.roles")).toEqual(["lead"]);
  expect(rolesIn({ "https://rail.test/roles": ["planner"] }, "https://rail.test/roles")).toEqual(["planner"]);
  expect(rolesIn({ groups: { admin: true } }, "groups")).toEqual([]);
});

test("half a configuration, or an issuer without TLS, is an error", () => {
  const env = { PLOTLINE_OIDC_ISSUER: "https://id.rail.test", PLOTLINE_OIDC_CLIENT_ID: "plotline" };
  expect(oidcFromEnvironment({})).toBeUndefined();
  expect(oidcFromEnvironment(env)).toMatchObject({ rolesClaim: "cognito:groups" });
  expect(() => oidcFromEnvironment({ ...env, PLOTLINE_OIDC_CLIENT_ID: "" })).toThrow("Set both");
  expect(() => oidcFromEnvironment({ ...env, PLOTLINE_OIDC_ISSUER: "http://id.rail.test" })).toThrow("https://");
});
