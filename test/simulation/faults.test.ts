import { expect, test, vi } from "vitest";
import { simulate } from "./faults/run.ts";
import { seedsFrom } from "./seeds.ts";

// The functions' pauses are on the simulated clock too.
vi.mock("node:timers/promises", async (original) => ({
  ...(await original()),
  setTimeout: (ms) => new Promise((resolve) => setTimeout(resolve, ms)),
}));

/** Seeds that once found a fault. */
const KEPT = [];

/** For a longer search: PLOTLINE_SEEDS=1-1000 npx vitest run test/simulation/faults.test.ts */
const seeds = seedsFrom("PLOTLINE_SEEDS", "1-8", KEPT);
const met = new Map();

test.each(seeds)("seed %i keeps the six promises, and every screen agrees at the end", async (seed) => {
  const { tally, story } = await simulate(seed);
  for (const [what, times] of tally) met.set(what, (met.get(what) ?? 0) + times);
  expect(story.length).toBeGreaterThan(5);
});

test("those runs met every fault, and did every kind of work", () => {
  if (process.env.PLOTLINE_SEEDS) console.table(Object.fromEntries([...met].sort()));
  expect([...met.keys()]).toEqual(
    expect.arrayContaining([
      ...["message dropped", "message repeated", "message delayed", "line cut", "socket closed", "function dies"],
      ...["store throttles", "store times out after writing", "retry fails its own condition"],
      ...["report-train", "fact queued", "issue-authority", "refused: conflict", "accept-handover", "review-merger"],
    ]),
  );
});

test("a seed plays the same way every time", async () => {
  expect((await simulate(7)).story).toEqual((await simulate(7)).story);
});

const tamper = (change) => ({
  sabotage(store) {
    const { send } = store;
    store.send = (command) => change(command, send);
  },
});
const isPut = ({ input }, partition) => input.Item?.pk.S.startsWith(partition);

test.each([
  [
    4,
    "the store ignores conditions",
    tamper((command, send) =>
      send(Object.assign(command, { input: { ...command.input, ConditionExpression: undefined } })),
    ),
  ],
  [3, "the store forgets pencil", tamper(async (command, send) => (isPut(command, "pencil") ? {} : send(command)))],
  [6, "a screen is slow to doubt itself", { timing: { outOfDateMs: 60_000, silenceMs: 60_000, heartbeatMs: 30_000 } }],
])("the checker finds promise %i broken when %s", async (promise, _, sabotage) => {
  await expect(simulate(1, sabotage)).rejects.toThrow(`Promise ${promise} is broken`);
});
