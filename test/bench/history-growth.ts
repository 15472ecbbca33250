import { copyOf } from "./folder.ts";
import { plainRailway } from "./plain-lines.ts";
import type { Row } from "./row.ts";
import { startServer } from "./server.ts";
import { median, timed } from "./statistics.ts";

const [DAYS, TIMES_EACH_DAY] = [2, 1250];
const [STARTS, COMMANDS_EACH_START] = [7, 60];
const TARGET = 1.2;

export const historyGrowth: Row = {
  name: "history-growth",
  unit: "times as long",
  target: TARGET,
  async measure(bench) {
    const histories = [];
    for (const daysInked of [DAYS, 10 * DAYS]) {
      const folder = await plainRailway({ trainsEach: 100, daysInked, timesEachDay: TIMES_EACH_DAY });
      // A folder's first opening tidies what was written in bulk, which a day's running would have done as it went.
      await (await startServer(bench, folder)).end("SIGTERM");
      histories.push({ folder, entries: daysInked * TIMES_EACH_DAY, start: [], first: [], command: [] });
    }
    for (let round = 0; round < STARTS; round++) {
      const running = [];
      for (const history of round % 2 ? histories.toReversed() : histories) {
        const folder = copyOf(history.folder);
        const started = performance.now();
        const server = await startServer(bench, folder);
        history.first.push(await timed(() => server.report(folder.toCome[0])));
        history.start.push(performance.now() - started);
        running.push({ history, server });
      }
      for (let n = 1; n <= COMMANDS_EACH_START; n++)
        for (const { history, server } of running)
          history.command.push(await timed(() => server.report(history.folder.toCome[n])));
      for (const { server } of running) await server.end("SIGKILL");
    }
    const [short, long] = histories.map(({ entries, start, first, command }) => ({
      entries,
      coldStartMs: median(start),
      firstCommandMs: median(first),
      commandMs: median(command),
    }));
    const value = Math.max(...["coldStartMs", "firstCommandMs", "commandMs"].map((key) => long[key] / short[key]));
    return { value, met: value <= TARGET, short, long };
  },
};
