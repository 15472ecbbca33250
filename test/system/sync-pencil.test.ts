import { describe, expect, test } from "vitest";
import * as Y from "yjs";
import { Services } from "#functions/services.ts";
import { storePencil } from "#functions/sync/store-pencil.ts";
import { openBareSocket, soon } from "../support/screen.ts";
import { loadPencil } from "../support/stored-pencil.ts";
import { failingWhen, startSyncRailway, TODAY } from "./sync-railway.ts";

const room = { kind: "pencil", diagram: "midland", day: TODAY };
const notes = ({ doc }) => doc.getMap("notes");
const stored = async ({ services }) => notes({ doc: await loadPencil(services, "midland", TODAY) }).toJSON();
const refusals = (screen) => screen.received.filter(({ type }) => type === "refused");

async function sit(railway, user) {
  const screen = await railway.screen(user);
  return [screen, await screen.pencil("midland", TODAY)];
}

function updateSetting(key, text) {
  const doc = new Y.Doc();
  notes({ doc }).set(key, text);
  return Y.encodeStateAsUpdate(doc);
}

describe("pencil", () => {
  test("two people's edits, and the server's own, reach both screens and the store", async () => {
    const railway = await startSyncRailway();
    const [[, first], [, second]] = [await sit(railway, "tc1"), await sit(railway, "tc2")];
    notes(first).set("a", "cross at Cass");
    notes(second).set("b", "hold at Otira");
    await storePencil(railway.services, "midland", TODAY, updateSetting("c", "gang at Moana"));
    const all = { a: "cross at Cass", b: "hold at Otira", c: "gang at Moana" };
    await soon(() => [notes(first).toJSON(), notes(second).toJSON()]).toEqual([all, all]);
    expect(await stored(railway)).toEqual(all);
  });

  test("an edit is neither called saved nor passed on until it is stored, and is resent until it is", async () => {
    let failedPuts = 0;
    const put = ({ partition }) => partition.startsWith("pencil#") && failedPuts++ === 0;
    const railway = await startSyncRailway({ wrapPlatform: failingWhen({ put }) });
    const [[author, drawn], [, seen]] = [await sit(railway, "tc1"), await sit(railway, "tc2")];
    notes(drawn).set("a", "cross at Cass");
    await soon(() => failedPuts).toBe(1);
    expect([await stored(railway), author.connection.unsaved.value, notes(seen).size]).toEqual([{}, 1, 0]);
    author.pass(3500);
    await author.saved();
    await soon(() => notes(seen).size).toBe(1);
  });

  test("what is drawn and rubbed out offline is sent later, even if its sheet was closed meanwhile", async () => {
    const railway = await startSyncRailway();
    const [screen, pencil] = await sit(railway, "tc1");
    notes(pencil).set("old", "cross at Cass");
    await screen.saved();
    await screen.goOffline();
    notes(pencil).delete("old");
    notes(pencil).set("new", "cross at Otira");
    pencil.close();
    expect(screen.connection.unsaved.value).toBe(2);
    screen.reachable = true;
    screen.pass(4000);
    await screen.saved();
    expect(await stored(railway)).toEqual({ new: "cross at Otira" });
  });

  test("Y3: a sheet made of 50,000 small updates loads, and is stored compacted", async () => {
    const railway = await startSyncRailway({ instances: 1 });
    const [author, drawn] = await sit(railway, "tc1");
    for (let n = 0; n < 50_000; n++) notes(drawn).set(`time ${n % 5000}`, n);
    await author.saved();
    await soon(() => railway.services.platform.workingTable.list(`pencil#midland#${TODAY}`)).toHaveLength(100 + 1);
    const [, seen] = await sit(railway, "tc2");
    expect(notes(seen).toJSON()).toEqual(notes(drawn).toJSON());
    const coldFunction = { services: new Services(railway.services.platform) };
    expect(await stored(coldFunction)).toEqual(notes(drawn).toJSON());
  });

  test("Y3: one update of 1.5 MB, sent backwards to three functions, loads in a first sync of over 30 s", async () => {
    const railway = await startSyncRailway();
    const [author, drawn] = await sit(railway, "tc1");
    const held = [];
    author.upward = (pass, { of }) => {
      if (of === 1) pass();
      else if (held.unshift(pass) === of) for (const each of held) each();
    };
    const long = "Ōtāhuhu ".repeat(150_000);
    notes(drawn).set("long", long);
    await author.saved();
    expect(held.length).toBeGreaterThan(60);

    const slow = await railway.screen("tc2");
    const downloads = new Set();
    slow.downward = (pass, { id, of }) => {
      if (of > 1) {
        slow.pass(1000);
        downloads.add(id);
      }
      pass();
    };
    const seen = await slow.pencil("midland", TODAY);
    expect(notes(seen).get("long") === long).toBe(true);
    expect([slow.sockets.length, downloads.size]).toEqual([1, 1]);
  });

  test("Y4: an update past the limit is refused once, with a message, and later edits save", async () => {
    const railway = await startSyncRailway();
    const [screen, pencil] = await sit(railway, "tc1");
    let replacements = 0;
    pencil.onReplaced(() => replacements++);
    notes(pencil).set("before", "kept");
    notes(pencil).set("huge", "x".repeat(2_100_000));
    await soon(() => pencil.refusal.value).toMatch(/larger than the limit of 2 MB/);
    notes(pencil).set("after", "saved");
    await screen.saved();
    expect(await stored(railway)).toEqual({ before: "kept", after: "saved" });
    expect(notes(pencil).toJSON()).toEqual({ before: "kept", after: "saved" });
    expect([replacements, screen.sockets.length, pencil.refusal.value]).toEqual([1, 1, undefined]);
  });

  test("Y4: the server refuses each malformed or oversized message once, and the socket still works", async () => {
    const railway = await startSyncRailway();
    const socket = await openBareSocket(await railway.signIn("tc1"));
    const update = (bytes, to = room) => ({ type: "update", room: to, id: 1, update: bytes });
    const good = updateSetting("a", "cross at Cass");
    const bad = [
      ["hello", "malformed-frame"],
      [{ type: "erase" }, "malformed-message"],
      [{ type: "sync", room, id: 1, vector: Uint8Array.of(9) }, "malformed-message"],
      [{ type: "presence", room, client: 1, clock: 1, state: "[" }, "malformed-message"],
      [update(good, { ...room, day: "2027-02-30" }), "malformed-message"],
      [update(good, { ...room, diagram: "atlantis" }), "unknown-diagram"],
      [update(good.subarray(0, -5)), "malformed-update"],
      [update(new Uint8Array(2_000_001)), "past-limit"],
      [JSON.stringify({ id: "a", part: 0, of: 101, data: "" }), "past-limit"],
    ];
    for (const [message, code] of bad) expect(await socket.ask(message)).toMatchObject({ type: "refused", code });
    expect(await socket.ask(update(good))).toMatchObject({ type: "saved", position: 1 });
    expect(await stored(railway)).toEqual({ a: "cross at Cass" });
  });

  test("Y7: a read-only user follows the pencil, and their own changes nothing, for anyone", async () => {
    const railway = await startSyncRailway();
    const [author, drawn] = await sit(railway, "tc1");
    notes(drawn).set("a", "cross at Otira");
    notes(drawn).set("a", "cross at Cass");
    await author.saved();
    const [auditor, seen] = await sit(railway, "auditor1");
    await soon(() => auditor.received.some(({ type }) => type === "saved")).toBe(true);
    expect(refusals(auditor)).toEqual([]);

    const edits = [() => notes(seen).set("b", "mine"), () => notes(seen).delete("a")];
    for (const [index, edit] of edits.entries()) {
      edit();
      await soon(() => refusals(auditor)).toHaveLength(index + 1);
      expect(seen.refusal.value).toMatch(/Only a Train Controller or a planner/);
      await soon(() => notes(seen).toJSON()).toEqual({ a: "cross at Cass" });
    }
    expect([await stored(railway), notes(drawn).toJSON()]).toEqual([{ a: "cross at Cass" }, { a: "cross at Cass" }]);
    expect([auditor.sockets.length, auditor.connection.unsaved.value]).toEqual([1, 0]);
  });
});

describe("presence", () => {
  const others = ({ awareness }) =>
    [...awareness.getStates()].flatMap(([client, state]) => (client === awareness.clientID ? [] : state));
  const desks = (pencil) =>
    others(pencil)
      .map(({ desk }) => desk)
      .sort();

  async function watch(railway, user, desk) {
    const [screen, pencil] = await sit(railway, user);
    pencil.awareness.setLocalState({ desk });
    return { screen, pencil };
  }

  test("names are the server's, a newcomer sees who was there, and nobody echoes", async () => {
    const railway = await startSyncRailway();
    const first = await watch(railway, "tc1", "midland");
    first.pencil.awareness.setLocalState({ desk: "midland", user: "ncm1", name: "Someone else" });
    const second = await watch(railway, "tc2", "relief");
    await soon(() => others(second.pencil)).toEqual([{ desk: "midland", user: "tc1", name: "Controller 1" }]);
    await soon(() => desks(first.pencil)).toEqual(["relief"]);
    const spokenFor = first.screen.sent.filter(({ type }) => type === "presence").map(({ client }) => client);
    expect(new Set(spokenFor)).toEqual(new Set([first.pencil.doc.clientID]));
  });

  test("Y5: when one watcher leaves, or vanishes, the others' presence stays", async () => {
    const railway = await startSyncRailway();
    const watchers = [];
    for (const desk of ["a", "b", "c", "d"]) watchers.push(await watch(railway, "tc1", desk));
    const [a, b, c, d] = watchers;
    await soon(() => [desks(a.pencil), desks(b.pencil)]).toEqual([
      ["b", "c", "d"],
      ["a", "c", "d"],
    ]);
    c.pencil.close();
    await soon(() => desks(a.pencil)).toEqual(["b", "d"]);
    await d.screen.goOffline();
    for (const { screen } of [a, b]) {
      await soon(() => screen.received.some(({ type }) => type === "left")).toBe(true);
      await screen.heartbeat();
    }
    await soon(() => [desks(a.pencil), desks(b.pencil)]).toEqual([["b"], ["a"]]);
  });
});
