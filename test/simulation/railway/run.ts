import { at } from "#test/support/diagram-story.ts";
import * as checks from "./checks.ts";
import { control } from "./controller.ts";
import { moveGang } from "./gangs.ts";
import { Office } from "./office.ts";
import { MINUTE_MS, Railway } from "./railway.ts";
import { enterReport, enterReportsDue } from "./reports.ts";
import { newTrains } from "./timetable.ts";
import { moveTrain } from "./trains.ts";

const MIDNIGHT = at("00:00", "2027-03-11");
const DAY_MS = 120 * MINUTE_MS;

/** Each check that is made after every step, by its number. */
const AFTER_EACH_STEP = {
  1: checks.checkPresence,
  2: checks.checkSeparation,
  4: checks.checkNoAlarm,
  5: checks.checkHandover,
};

async function step(railway, office) {
  const now = await office.nextStep();
  if (railway.now < MIDNIGHT && MIDNIGHT <= now) railway.count("midnight crossed");
  Object.assign(railway, { now, minutes: Math.round((now - railway.now) / MINUTE_MS) });
  railway.count("step");
}

/** Everything else stands still until the disobedient train is reported. */
async function catchRogue(railway, office) {
  const { rogue } = railway;
  while (!rogue.report) {
    await step(railway, office);
    moveTrain(railway, rogue.train);
  }
  const before = await office.sheets();
  await enterReport(railway, office, rogue.report);
  if (railway.makesCheck(3)) checks.checkAlarmRaised(railway, before, await office.sheets());
  railway.count(`alarm: ${rogue.disregarded} disregarded`);
}

async function playDay(railway, office) {
  const judge = async () => {
    const sheets = await office.sheets();
    for (const [number, check] of Object.entries(AFTER_EACH_STEP))
      if (railway.makesCheck(Number(number))) check(railway, sheets);
  };
  while (railway.now < railway.startedAt + DAY_MS) {
    await step(railway, office);
    for (const gang of railway.gangsOnTrack) moveGang(railway, gang);
    for (const train of railway.trains) if (!railway.rogue) moveTrain(railway, train);
    await enterReportsDue(railway, office);
    if (railway.rogue) return catchRogue(railway, office);
    await judge();
    const sent = railway.tally.get("command");
    await control(railway, office);
    if (railway.tally.get("command") !== sent) await judge();
  }
}

/**
 * Plays one seed's day, and throws at the first check that fails, with the story so far.
 */
export async function simulateRailway(seed: number, { office = (railway) => new Office(railway), only = 0 } = {}) {
  const railway = new Railway(seed, only);
  railway.trains = newTrains(railway);
  railway.gangs = ["Gang A", "Gang B", "Gang C"].map((name) => ({ name }));
  for (const { name, kind, calls } of railway.trains) {
    const times = calls?.map(({ place, depart }) => `${place} ${(depart - railway.now) / MINUTE_MS}`);
    railway.note(`${name} is a ${kind} train, ${times ? `booked ${times.join(", ")}` : "in no timetable"}`);
  }
  const desk = office(railway);
  try {
    await desk.open();
    await desk.run(() => playDay(railway, desk));
  } catch (error) {
    const story = railway.story.join("\n");
    throw new Error(`Seed ${seed}, around ${railway.ground.name}. ${error.message}\n${story}`, { cause: error });
  }
  return railway;
}
