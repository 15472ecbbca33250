import { seedDemo } from "#cli/demo/seed.ts";
import { sampleNetwork } from "#networks/sample/index.ts";
import { at, STORY_DAY } from "#test/support/diagram-story.ts";
import { loadPencil } from "../../support/stored-pencil.ts";
import { Cloud, servicesOn } from "./cloud.ts";
import { Line } from "./line.ts";
import { AREAS, control, DESKS, merge } from "./people.ts";
import { BrokenPromise, Promises } from "./promises.ts";
import { DIAGRAMS, Screen } from "./screen.ts";
import { Store } from "./store.ts";
import { World } from "./world.ts";

const STORM_MS = 70_000;
/** Time enough for the longest wait between tries, twice over. */
const CALM_MS = 60_000;
const DAYS = [STORY_DAY, "2027-03-11"];

const seeded = new Store();
await seedDemo(
  servicesOn(seeded, () => at("08:00")),
  { timetable: false },
);

/**
 * One run: three controllers on four screens, a manager and a leader, through a storm of faults that takes in midnight,
 * then a calm. It throws at the first broken promise. `sabotage` may break the store first, or a screen's `timing`.
 */
export async function simulate(seed, { sabotage = (_store) => {}, timing = {} } = {}) {
  const world = new World(seed, at("23:59") + (seed % 50) * 1000);
  const store = new Store(seeded);
  const cloud = new Cloud(world, store);
  const promises = new Promises(world, sampleNetwork, DIAGRAMS);
  store.onChange = promises.storeChanged;
  store.pageSize = () => (world.stormy ? 25 : Number.POSITIVE_INFINITY);
  const steady = () => servicesOn({ send: store.send }, () => world.now);
  const { sessions } = steady();
  const storedPencil = async () => (await loadPencil(steady(), "waikato", DAYS[0])).getMap("holds").toJSON();
  const lines = new Map();
  const giveBack = world.takeOver((path, request) => lines.get(request.headers.authorization).fetch(path, request));

  const screens = [];
  const failures = [];
  const repeat = (act, leastMs, mostMs) =>
    (async () => {
      for (await world.sleep(world.between(0, mostMs)); world.stormy; await world.sleep(world.between(leastMs, mostMs)))
        await act();
    })().catch((error) => failures.push(error));
  const eachStep = () => {
    promises.afterStep(screens);
    const [failure] = [...failures, ...cloud.errors];
    if (failure) throw failure;
  };

  try {
    const place = { world, cloud, sessions, lines, days: DAYS, timing };
    for (const [user, name] of [["tc1"], ["tc2"], ["tc3"], ["tc1", "tc1b"]])
      screens.push(await Screen.open(place, user, name));
    const people = Object.fromEntries(screens.map((screen) => [screen.name, screen]));
    for (const user of ["ncm1", "lead1"]) {
      people[user] = Object.assign(new Screen(), { world, token: (await sessions.open(user)).token });
      lines.set(`Bearer ${people[user].token}`, new Line(world, cloud, user));
    }
    sabotage(store);

    for (const screen of screens) {
      repeat(() => control(screen), 100, 1200);
      screen.connection.unsaved.subscribe((unsaved) => {
        const keys = [...screen.pencilled];
        if (unsaved === 0)
          storedPencil()
            .then((stored) => promises.pencilSaved(screen.name, keys, stored))
            .catch((error) => failures.push(error));
      });
    }
    for (const [index, diagram] of DIAGRAMS.entries())
      void screens[index].send(diagram, {
        command: "sign-on",
        body: { desk: DESKS[screens[index].user], areas: [AREAS[diagram]] },
      });
    repeat(() => merge(people), 1500, 5000);
    await world.runUntil(() => world.elapsed > STORM_MS, eachStep);

    world.stormy = false;
    let amiss;
    do {
      const until = world.elapsed + 12_000;
      await world.runUntil(() => world.elapsed > until, eachStep);
      amiss = promises.unsettled(screens, await storedPencil());
    } while (amiss.length > 0 && world.elapsed < STORM_MS + CALM_MS);
    if (amiss.length > 0) throw new BrokenPromise(`The screens did not settle: ${amiss.join("; ")}.`);
    const story = [...promises.diagrams.values()].flatMap(({ entries }) =>
      entries.map(({ command, by, recordedAt }) => `${recordedAt} ${by.user} ${command}`),
    );
    return { tally: world.tally, story };
  } finally {
    for (const { connection } of screens) connection.close();
    giveBack();
  }
}
