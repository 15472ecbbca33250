import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Ledger } from "#functions/ledger/ledger.ts";
import { checkSignature } from "#functions/platform/installation.ts";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { dayOf } from "#shared/base/time/days.ts";
import { DAY_MS } from "#shared/base/units.ts";
import { hashOf, PLOTLINE } from "#shared/ledger/entry.ts";
import { verifyRecord } from "#shared/ledger/verify.ts";
import { at, iso, STORY_DAY } from "../support/diagram-story.ts";
import { startRailway } from "../support/railway.ts";

let railway;
let tc1;
const report = (train) => ({ train, line: "nimt", at: { place: "Huntly" }, event: "passed", time: iso("11:59") });
const exported = async (query = "") => (await tc1.get(`/api/diagrams/waikato/record${query}`)).body.trim().split("\n");

beforeAll(async () => {
  railway = await startRailway({ instances: 3 });
  tc1 = await railway.as("tc1");
  await tc1.must("waikato", "sign-on", { desk: "waikato", areas: ["waikato"] });
});
afterAll(() => railway.close());

describe("through several function instances", () => {
  test("racing commands each get an entry of their own", async () => {
    const answers = await Promise.all(
      [1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => tc1.must("waikato", "report-train", report(`R${n}`))),
    );
    expect(new Set(answers.map(({ entry }) => entry)).size).toBe(9);
  });

  test("one key, sent many times at once, gives one entry and one answer", async () => {
    const before = (await exported()).length;
    const answers = await Promise.all(
      [1, 2, 3, 4, 5, 6].map(() => tc1.must("waikato", "report-train", report("K1"), "once")),
    );
    expect(answers).toEqual(answers.map(() => answers[0]));
    expect((await exported()).length).toBe(before + 1);
  });

  test("the same key with another request is an error, and another user's key is their own", async () => {
    expect((await tc1.send("waikato", "report-train", report("K2"), "once")).body.code).toBe("key-reused");
    const tc2 = await railway.as("tc2");
    expect((await tc2.send("waikato", "report-train", report("K1"), "once")).body.code).toBe("not-holder");
  });

  test("of six controllers who sign on to one area at once, one holds it", async () => {
    const clients = await Promise.all([2, 3, 4, 5, 6, 6].map((n) => railway.as(`tc${n}`)));
    const answers = await Promise.all(
      clients.map((client) => client.send("midland", "sign-on", { desk: "midland", areas: ["midland-east"] })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409, 409]);
  });
});

describe("an export", () => {
  const verify = (lines) => verifyRecord(lines, checkSignature);
  const changed = (line, change) => JSON.stringify({ ...JSON.parse(line), ...change });
  const rehashed = (line) => changed(line, { hash: hashOf(JSON.parse(line)) });

  test("verifies, whatever its line endings", async () => {
    const lines = await exported();
    const { closing } = await verify([`\ufeff${lines[0]}\r`, ...lines.slice(1), ""]);
    expect(closing).toMatchObject({ diagram: "waikato", day: STORY_DAY, count: lines.length - 1, finished: false });
  });

  test.each([
    ["changed", (lines) => lines.with(3, changed(lines[3], { happenedAt: 1 })), "Entry 4 has been changed"],
    [
      "changed and hashed again",
      (lines) => lines.with(3, rehashed(changed(lines[3], { happenedAt: 1 }))),
      "Entry 4 has been changed",
    ],
    [
      "with its last entry changed and hashed again",
      (lines) => lines.with(-2, rehashed(changed(lines.at(-2), { happenedAt: 1 }))),
      "not what was signed",
    ],
    ["with an entry removed", (lines) => lines.toSpliced(3, 1), "Entry 4 is missing"],
    ["with its first entry removed", (lines) => lines.slice(1), "Entry 1 is missing"],
    ["with its last entry removed", (lines) => lines.toSpliced(-2, 1), "is missing: the closing line counts"],
    ["reordered", (lines) => lines.with(3, lines[4]).with(4, lines[3]), "Entry 4 is missing or out of order"],
    ["with an entry repeated", (lines) => lines.toSpliced(3, 0, lines[3]), "Entry 4 is repeated"],
    ["cut off", (lines) => lines.slice(0, 5), "cut off after entry 5"],
    ["cut off in a line", (lines) => [...lines.slice(0, 5), lines[5].slice(0, 40)], "Entry 6 cannot be read"],
    [
      "with a closing line made to fit",
      (lines) => [
        lines[0],
        changed(lines.at(-1), {
          closing: { ...JSON.parse(lines.at(-1)).closing, count: 1, head: JSON.parse(lines[0]).hash },
        }),
      ],
      "signature is wrong",
    ],
    ["with more after its end", (lines) => [...lines, lines[1]], "follows the closing line"],
    ["emptied", () => [], "The file is empty"],
  ])("does not verify %s", async (_, damage, words) => {
    await expect(verify(damage(await exported()))).rejects.toThrow(words);
  });

  test("of the next day opens with what is in effect, follows on from the day before, and verifies alone", async () => {
    railway.setClock(at("00:30", "2027-03-11"));
    const [yesterday, today] = [await exported(`?date=${STORY_DAY}`), await exported()];
    const { closing } = await verify(yesterday);
    expect(closing.finished).toBe(true);
    expect(JSON.parse(today[0])).toMatchObject({
      previous: closing.head,
      fact: { holders: { waikato: { user: "tc1" } } },
    });
    expect((await verify(today)).closing.count).toBe(1);
    expect((await verify(await exported("?date=2027-01-01"))).closing).toMatchObject({ count: 0, head: null });
  });

  test("never gains an entry once its day is over, though the clock goes back", async () => {
    railway.setClock(at("23:00"));
    const { entry } = await tc1.must("waikato", "report-train", report("B1"));
    expect((await exported("?date=2027-03-11")).map((line) => JSON.parse(line).n)).toContain(entry);
  });
});

describe("a ledger", () => {
  const book = {
    empty: () => ({ sum: 0 }),
    apply(state, { fact }) {
      state.sum += fact.add;
    },
    carryOver: (state) => state,
  };
  const add = (ledger, key) =>
    ledger.append({
      command: "add",
      user: "plotline",
      body: {},
      key,
      decide: () => ({ by: PLOTLINE, fact: { add: 1 } }),
    });
  const ledgerOn = (record, { recordTable = {}, ...changes } = {}) => {
    const { platform } = railway.services;
    const table = Object.assign(Object.create(platform.recordTable), recordTable);
    return new Ledger(
      { ...platform, ...changes, recordTable: table },
      { record, reducer: book, dayAt: (now) => dayOf(now, "UTC") },
    );
  };

  test("finds its own entry after a put that timed out but had succeeded", async () => {
    const { recordTable } = railway.services.platform;
    const append = async (entry) => {
      const stored = await recordTable.append(entry);
      if (entry.request) throw new Error("Timed out");
      return stored;
    };
    expect((await add(ledgerOn("_timed-out", { recordTable: { append } }))).n).toBe(2);
    expect((await ledgerOn("_timed-out").current()).state.sum).toBe(1);
  });

  test("remembers a key across midnight and a cold start, for a day", async () => {
    let now = Date.parse("2027-03-10T23:00Z");
    const cold = () => ledgerOn("_keys", { clock: () => now });
    const first = await add(cold(), "kept");
    now += DAY_MS - 1;
    await add(cold());
    expect((await add(cold(), "kept")).n).toBe(first.n);
  });

  test("starts cold from its checkpoint, reading only what came after", async () => {
    const ledger = ledgerOn("_long");
    for (let i = 0; i < RECORD_LIMITS.entriesBetweenCheckpoints + 4; i++) await add(ledger);
    const read = [];
    const entries = async (...range) => {
      read.push(...(await railway.services.platform.recordTable.entries(...range)));
      return read;
    };
    const { state } = await ledgerOn("_long", { recordTable: { entries } }).current();
    expect([state.sum, read.length]).toEqual([RECORD_LIMITS.entriesBetweenCheckpoints + 4, 5]);
  });
});
