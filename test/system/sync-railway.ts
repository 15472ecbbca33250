import { onTestFinished } from "vitest";
import { STORY_DAY } from "../support/diagram-story.ts";
import { startRailway } from "../support/railway.ts";
import { openScreen } from "../support/screen.ts";

export const TODAY = STORY_DAY;

export const passing = (train, time) => ({
  train: String(train),
  line: "midland",
  at: { place: "Springfield" },
  event: "passed",
  time: new Date(time).toISOString(),
});

/** A railway of three function instances, with Controller 1 on the Midland desk. It closes when the test ends. */
export async function startSyncRailway(options = {}) {
  const railway = await startRailway({ instances: 3, log: () => {}, ...options });
  onTestFinished(() => railway.close());
  const controller = await railway.as("tc1");
  await controller.must("midland", "sign-on", { desk: "midland", areas: ["midland-east"] });
  const signIn = async (user) => ({ url: railway.url, token: (await railway.as(user)).token });
  let train = 800;
  return {
    services: railway.services,
    now: railway.clock,
    pass: (ms) => railway.setClock(railway.clock() + ms),
    signIn,
    async screen(user, screenOptions) {
      const screen = openScreen(await signIn(user), screenOptions);
      await screen.becomes("live");
      return screen;
    },
    /** Inks a train's time on the Midland diagram, and gives the entry. */
    async report() {
      const { entry } = await controller.must("midland", "report-train", passing(train++, railway.clock()));
      return railway.services.platform.recordTable.entry("midland", entry);
    },
  };
}

/** For `wrapPlatform`: makes a call on either table fail whenever the test given for its method passes. */
export const failingWhen = (tests) => (platform) => {
  const failing = (table) => {
    const wrapped = Object.create(table);
    for (const [method, fails] of Object.entries(tests))
      wrapped[method] = (...args) =>
        fails(...args) ? Promise.reject(new Error("The store is failing.")) : table[method](...args);
    return wrapped;
  };
  return { ...platform, recordTable: failing(platform.recordTable), workingTable: failing(platform.workingTable) };
};
