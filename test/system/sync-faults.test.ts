import * as prng from "lib0/prng";
import { expect, test } from "vitest";
import { soon } from "../support/screen.ts";
import { loadPencil } from "../support/stored-pencil.ts";
import { failingWhen, startSyncRailway, TODAY } from "./sync-railway.ts";

const notes = (doc) => doc.getMap("notes");

test("screens agree after frames are lost, repeated and late, and puts fail", async () => {
  const random = prng.create(20270404);
  let stormy = false;
  let faults = 0;
  const chance = (odds) => stormy && prng.real53(random) < odds && ++faults;
  const put = ({ partition }) => /^(pencil|upload)/.test(partition) && chance(0.1);
  const railway = await startSyncRailway({ wrapPlatform: failingWhen({ put }) });
  const desks = [];
  for (const user of ["tc1", "tc2", "tc2"]) {
    const screen = await railway.screen(user);
    screen.upward = screen.downward = (pass) => {
      if (chance(0.1)) return;
      if (chance(0.3)) setTimeout(pass, prng.int32(random, 1, 60));
      else pass();
      if (chance(0.1)) setTimeout(pass, prng.int32(random, 1, 60));
    };
    desks.push({ screen, ink: await screen.ink("midland", TODAY), pencil: await screen.pencil("midland", TODAY) });
  }
  const pass = (ms) => {
    for (const clock of [railway, ...desks.map(({ screen }) => screen)]) clock.pass(ms);
  };

  stormy = true;
  const expected = new Set();
  let last = await railway.report();
  for (let step = 0; step < 30; step++) {
    for (const [index, { screen, pencil }] of desks.entries()) {
      const key = `${index} ${step}`;
      notes(pencil.doc).set(key, "x".repeat(chance(0.05) ? 50_000 : 5));
      expected.add(key);
      const rubbedOut = prng.oneOf(random, [...notes(pencil.doc).keys()]);
      if (chance(0.2) && expected.delete(rubbedOut)) notes(pencil.doc).delete(rubbedOut);
      if (chance(0.04)) screen.dropSocket();
    }
    last = await railway.report();
    pass(1000);
  }
  stormy = false;

  const keys = [...expected].sort();
  const view = ({ screen: { connection }, ink, pencil }) => ({
    status: connection.status.value,
    unsaved: connection.unsaved.value,
    refusal: pencil.refusal.value,
    hash: ink.entries.at(-1).hash,
    keys: [...notes(pencil.doc).keys()].sort(),
  });
  const agreed = { status: "live", unsaved: 0, refusal: undefined, hash: last.hash, keys };
  await soon(() => {
    pass(50);
    return desks.map(view);
  }).toEqual([agreed, agreed, agreed]);
  expect([...notes(await loadPencil(railway.services, "midland", TODAY)).keys()].sort()).toEqual(keys);
  expect(faults).toBeGreaterThan(10);
});
