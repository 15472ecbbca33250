import { describe, expect, onTestFinished, test } from "vitest";
import { announceNotice } from "#functions/broadcast/announce.ts";
import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import { addDays } from "#shared/base/time/days.ts";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "#shared/base/units.ts";
import { fold } from "#shared/ledger/reducer.ts";
import { diagramReducer } from "#shared/railway/commands.ts";
import { joinParts } from "#shared/wire/frames.ts";
import { inkUpdate } from "#shared/wire/ink.ts";
import { openBareSocket, soon } from "../support/screen.ts";
import { failingWhen, startSyncRailway, TODAY } from "./sync-railway.ts";

const lastHash = (ink) => ink.entries.at(-1)?.hash;

describe("ink on screens", () => {
  test("a screen loads the day so far, is sent each new entry once, and hears nothing of other diagrams", async () => {
    const railway = await startSyncRailway();
    const earlier = await railway.report();
    const [screen, elsewhere] = [await railway.screen("tc2"), await railway.screen("tc2")];
    const ink = await screen.ink("midland", TODAY);
    await elsewhere.ink("waikato", TODAY);
    expect(ink.entries.at(-1)).toEqual(earlier);

    const added = [];
    ink.onEntries((entries) => added.push(...entries));
    const later = await Promise.all([railway.report(), railway.report(), railway.report()]);
    await soon(() => added).toEqual(later.sort((a, b) => a.n - b.n));
    await elsewhere.heartbeat();
    expect(elsewhere.received.filter(({ room }) => room?.diagram === "midland")).toEqual([]);
  });

  test("a long day is drawn from a snapshot first, as its entries fold, and goes out of date if they never follow", async () => {
    const { entriesWorthASnapshot } = WIRE_LIMITS;
    onTestFinished(() => Object.assign(WIRE_LIMITS, { entriesWorthASnapshot }));
    const railway = await startSyncRailway();
    const last = await railway.report();
    const open = (screen) => screen.connection.openInk("midland", TODAY, { snapshotFirst: true });
    const short = open(await railway.screen("tc2"));
    await soon(() => lastHash(short)).toBe(last.hash);

    WIRE_LIMITS.entriesWorthASnapshot = 1;
    const screen = await railway.screen("tc2");
    const ink = open(screen);
    const snapshot = await new Promise(ink.onSnapshot);
    const state = fold(diagramReducer, diagramReducer.empty(), short.entries);
    expect(snapshot).toEqual({ state, count: short.entries.length, n: last.n, hash: last.hash });
    expect(screen.sent.filter(({ type }) => type === "sync")).toEqual([]);
    const meanwhile = await railway.report();
    ink.fetchEntries();
    await soon(() => lastHash(ink)).toBe(meanwhile.hash);

    const starved = await railway.screen("tc2");
    await new Promise(open(starved).onSnapshot);
    starved.upward = (pass, { bytes }) => joinParts([bytes]).type === "sync" || pass();
    for (let beat = 0; beat < 3; beat++) await starved.heartbeat();
    await starved.becomes("out-of-date");
  });

  test("a snapshot that never comes only puts the entries off", async () => {
    const railway = await startSyncRailway();
    const last = await railway.report();
    const screen = await railway.screen("tc2");
    screen.upward = (pass, { bytes }) => joinParts([bytes]).type === "glimpse" || pass();
    const ink = screen.connection.openInk("midland", TODAY, { snapshotFirst: true });
    screen.pass(2000);
    await soon(() => lastHash(ink)).toBe(last.hash);
  });

  test("Y3: a long day comes in several answers, and is not called loaded until the last", async () => {
    const { entriesInAnswer } = WIRE_LIMITS;
    WIRE_LIMITS.entriesInAnswer = 2;
    onTestFinished(() => Object.assign(WIRE_LIMITS, { entriesInAnswer }));
    const railway = await startSyncRailway();
    for (let count = 0; count < 4; count++) await railway.report();
    const last = await railway.report();
    const screen = await railway.screen("tc2");
    const ink = screen.connection.openInk("midland", TODAY);
    const lastWhenLoaded = await new Promise((resolve) => ink.loaded.subscribe(() => resolve(lastHash(ink))));
    expect(lastWhenLoaded).toBe(last.hash);
    expect(screen.received.filter(({ type }) => type === "synced").length).toBeGreaterThanOrEqual(3);
  });

  test("tomorrow's ink is empty, and opens by itself after midnight", async () => {
    const railway = await startSyncRailway();
    railway.pass(12 * HOUR_MS - MINUTE_MS);
    const screen = await railway.screen("tc2");
    const tomorrow = await screen.ink("midland", addDays(TODAY, 1));
    expect(tomorrow.entries).toEqual([]);
    railway.pass(MINUTE_MS);
    await screen.heartbeat();
    await soon(() => tomorrow.entries.map(({ command }) => command)).toEqual(["open-day"]);
  });

  test("Y1: a store that fails while a sheet loads gives an error, never an empty sheet, and then the real one", async () => {
    let failing = false;
    const ofSheet = (key) => failing && /midland/.test(key);
    const railway = await startSyncRailway({ wrapPlatform: failingWhen({ entries: ofSheet, list: ofSheet }) });
    const entry = await railway.report();
    const author = await railway.screen("tc1");
    (await author.pencil("midland", TODAY)).doc.getMap("notes").set("real", "cross at Cass");
    await author.saved();

    const screen = await railway.screen("tc2");
    failing = true;
    const [ink, pencil] = [screen.connection.openInk("midland", TODAY), screen.connection.openPencil("midland", TODAY)];
    pencil.doc.getMap("notes").set("meanwhile", "hold at Otira");
    for (const room of [ink, pencil]) {
      await soon(() => room.error.value).toMatch(/could not be read/);
      expect(room.loaded.value).toBe(false);
    }
    screen.pass(5000);
    await screen.heartbeat();
    expect(screen.connection.status.value).toBe("out-of-date");

    failing = false;
    screen.pass(6000);
    await soon(() => [lastHash(ink), ink.error.value]).toEqual([entry.hash, undefined]);
    await soon(() => pencil.doc.getMap("notes").toJSON()).toEqual({
      real: "cross at Cass",
      meanwhile: "hold at Otira",
    });
    await screen.saved();
  });

  test("Y6: ink, pencil and a notice that were stored but never sent arrive with the next heartbeat", async () => {
    let dying = false;
    const listeners = (partition) => dying && partition === "listeners";
    const railway = await startSyncRailway({ wrapPlatform: failingWhen({ list: listeners }) });
    await railway.report();
    const [author, screen] = [await railway.screen("tc1"), await railway.screen("tc2")];
    const drawn = await author.pencil("midland", TODAY);
    const [ink, pencil] = [await screen.ink("midland", TODAY), await screen.pencil("midland", TODAY)];
    const topics = [];
    screen.connection.onNotice(({ topic }) => topics.push(topic));

    dying = true;
    const entry = await railway.report();
    drawn.doc.getMap("notes").set("a", "cross at Cass");
    await author.saved();
    await announceNotice(railway.services, { topic: "timetable" });
    expect([lastHash(ink), topics, pencil.doc.getMap("notes").size]).toEqual([entry.previous, [], 0]);

    railway.pass(4000);
    await screen.heartbeat();
    await soon(() => [lastHash(ink), topics, pencil.doc.getMap("notes").size]).toEqual([entry.hash, ["timetable"], 1]);
    expect(screen.statuses).toEqual(["live"]);
  });

  test("Y7: an update sent to the ink changes nothing, for anyone", async () => {
    const railway = await startSyncRailway();
    const real = await railway.report();
    const watcher = await railway.screen("tc2");
    const watched = await watcher.ink("midland", TODAY);
    const socket = await openBareSocket(await railway.signIn("tc1"));
    const update = inkUpdate([{ ...real, position: real.position + 1, previous: real.hash, hash: "not-real" }]);
    const room = { kind: "ink", diagram: "midland", day: TODAY };
    expect(await socket.ask({ type: "update", room, id: 1, update })).toMatchObject({ code: "ink-is-read-only" });
    await watcher.heartbeat();
    const fresh = await (await railway.screen("tc2")).ink("midland", TODAY);
    expect([lastHash(watched), lastHash(fresh)]).toEqual([real.hash, real.hash]);
  });

  test("a diagram that does not exist gives an error, and leaves the screen live", async () => {
    const screen = await (await startSyncRailway()).screen("tc1");
    const ink = screen.connection.openInk("atlantis", TODAY);
    await soon(() => ink.error.value).toBe("There is no such diagram.");
    for (let beats = 0; beats < 3; beats++) await screen.heartbeat();
    expect(screen.statuses).toEqual(["live"]);
  });

  test("under a new epoch a screen drops what it held, and says that unsaved pencil was lost", async () => {
    const [before, after] = [await startSyncRailway(), await startSyncRailway()];
    await before.report();
    after.pass(1000);
    const entry = await after.report();
    const screen = await before.screen("tc1");
    const [ink, pencil] = [await screen.ink("midland", TODAY), await screen.pencil("midland", TODAY)];
    let resets = 0;
    ink.onReset(() => resets++);
    await screen.goOffline();
    pencil.doc.getMap("notes").set("a", "for the old data");
    Object.assign(screen, await after.signIn("tc1")).comeBack();
    await soon(() => [resets, lastHash(ink), pencil.loaded.value]).toEqual([1, entry.hash, true]);
    expect(pencil.doc.getMap("notes").size).toBe(0);
    expect(pencil.refusal.value).toMatch(/data was replaced/);
  });

  test.each([
    ["fewer", 0],
    ["as many", 1],
    ["more", 2],
  ])("a restore that kept its epoch and has %s entries replaces the screen's", async (_, reports) => {
    const [before, after] = [await startSyncRailway({ instances: 1 }), await startSyncRailway({ instances: 1 })];
    Object.assign(await after.services.installation(), await before.services.installation());
    await before.report();
    await before.report();
    after.pass(1000);
    let entry = await after.report();
    for (let count = 0; count < reports; count++) entry = await after.report();
    const screen = await before.screen("tc1");
    const ink = await screen.ink("midland", TODAY);
    Object.assign(screen, await after.signIn("tc1")).comeBack();
    await soon(() => lastHash(ink)).toBe(entry.hash);
    expect(ink.entries).toEqual(await after.services.platform.recordTable.entries("midland", entry.n - entry.position));
  });
});

describe("the Live light", () => {
  test("goes off within ten seconds of a socket falling silent, and a new socket brings it back", async () => {
    const screen = await (await startSyncRailway()).screen("tc1");
    await screen.ink("midland", TODAY);
    screen.downward = (pass) => screen.sockets.length > 1 && pass();
    screen.pass(8750);
    await screen.becomes("out-of-date");
    screen.pass(12_500);
    await soon(() => screen.sockets.length).toBe(2);
    await screen.becomes("live");
  });

  test("stays on through a routine reconnection, in which nothing is missed", async () => {
    const railway = await startSyncRailway();
    const screen = await railway.screen("tc1");
    const [ink, pencil] = [await screen.ink("midland", TODAY), await screen.pencil("midland", TODAY)];
    screen.dropSocket();
    pencil.doc.getMap("notes").set("a", "cross at Cass");
    const entry = await railway.report();
    await soon(() => lastHash(ink)).toBe(entry.hash);
    await screen.saved();
    expect([screen.sockets.length, screen.statuses]).toEqual([2, ["live"]]);
  });

  test("a desk with dozens of rooms has one socket, and an idle beat is one message each way", async () => {
    const screen = await (await startSyncRailway()).screen("tc1");
    const days = [-1, 0, 1].map((away) => addDays(TODAY, away));
    const diagrams = ["auckland", "waikato", "midland", "wellington"];
    await Promise.all(diagrams.flatMap((id) => days.flatMap((day) => [screen.ink(id, day), screen.pencil(id, day)])));
    await screen.heartbeat();
    const [sent, received] = [screen.sent.length, screen.received.length];
    await screen.heartbeat();
    expect([screen.sockets.length, screen.sent.length - sent, screen.received.length - received]).toEqual([1, 1, 1]);
    expect(Object.keys(screen.received.at(-1).heads)).toHaveLength(24);
  });

  test("heartbeats keep a screen listening for longer than one lease", async () => {
    const railway = await startSyncRailway();
    const screen = await railway.screen("tc1", { timing: { renewMs: 4000 } });
    const ink = await screen.ink("midland", TODAY);
    for (let minutes = 0; minutes < 8; minutes += 2) {
      railway.pass(2 * MINUTE_MS);
      await screen.heartbeat();
    }
    const entry = await railway.report();
    await soon(() => lastHash(ink)).toBe(entry.hash);
  });

  test("the time is the server's, whatever the browser's clock says", async () => {
    const railway = await startSyncRailway();
    const screen = await railway.screen("tc1", { serverTime: railway.now() - 400 * DAY_MS });
    screen.pass(1500);
    expect(screen.connection.serverNow()).toBe(railway.now() + 1500);
  });
});
