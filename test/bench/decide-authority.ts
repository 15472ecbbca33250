import { Services } from "#functions/services.ts";
import { openDataFolder } from "#infra/local/data-folder.ts";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import { dayOf } from "#shared/base/time/days.ts";
import { tryCommand } from "#shared/railway/try-command.ts";
import { blocking, foulTime, permit, swa } from "#test/support/authority-story.ts";
import { at } from "#test/support/diagram-story.ts";
import { METRO, metroDay } from "./metro-day.ts";
import type { Row } from "./row.ts";
import { median, spread } from "./statistics.ts";

const TARGET_MS = 20;
const WARM_UP = 20;
const COLD_ROUNDS = 9;

const REQUESTS = [
  blocking("nimt")
    .workBetween(651, 652)
    .with({ tracks: ["up-main"] })
    .clearBy("23:59"),
  permit("nimt", 667, 670)
    .with({ tracks: ["main"], bulletin: "355" })
    .clearBy("23:59"),
  foulTime("north-auckland")
    .workBetween(20, 21)
    .with({ tracks: ["down-main"] })
    .clearBy("23:59"),
  swa("failed-signal", "X9", "nimt", "Homai", "Wiri Junction").with({ pass: "8R", points: "7", blocking: true }),
  blocking("mission-bush").proceed(2, 16).clearBy("23:59"),
];

/** The whole process's, so collecting garbage on other threads counts. */
function cpuMs(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

export const decideAuthority: Row = {
  name: "decide-authority",
  unit: "ms of CPU at p95",
  target: TARGET_MS,
  async measure(bench) {
    const { dataDir, now, toCome } = await metroDay(bench.feed, "21:00");
    const folder = await openDataFolder(dataDir, { clock: () => now });
    bench.atEnd(() => folder.close());
    const view = await new Services(folder.platform).viewOf(METRO);
    const who = { user: "tc1", name: "Controller 1", roles: ["controller"], signedInAt: now };
    let situation = {
      ...view,
      who,
      now,
      day: dayOf(now, view.network.timeZone),
      people: [],
      elsewhere: {},
      newId: "trial",
    };

    const samples = [];
    let granted = 0;
    const decide = (request, on) =>
      cpuMs(() => {
        if (!(attempt(() => tryCommand(request, on, 1e6)) instanceof Refusal)) granted++;
      });
    // Each decision follows a new train time, so none is answered from the one before.
    for (const [index, { time, body }] of toCome.entries()) {
      if (time > at("23:30")) break;
      const { state } = tryCommand({ command: "report-train", body }, { ...situation, now: time }, 1e5 + index);
      situation = { ...situation, state, now: time };
      samples.push(decide(REQUESTS[index % REQUESTS.length], situation));
    }
    const measured = spread(samples.slice(WARM_UP));
    const counts = { decisions: samples.length, granted, trains: Object.keys(situation.state.trains).length };
    const cold = Array.from({ length: COLD_ROUNDS }, (_, round) =>
      decide(REQUESTS[round % REQUESTS.length], { ...situation, state: structuredClone(situation.state) }),
    );
    return {
      value: measured.p95,
      met: measured.p95 < TARGET_MS && granted > 0,
      ...measured,
      ...counts,
      nothingCachedMs: median(cold),
    };
  },
};
