import { availableParallelism, cpus, loadavg } from "node:os";
import { resolve } from "node:path";
import { Command, Option } from "commander";
import { cost } from "./cost.ts";
import { decideAuthority } from "./decide-authority.ts";
import { delivery } from "./delivery.ts";
import { frame } from "./frame.ts";
import { frameVsOsrd } from "./frame-vs-osrd.ts";
import { historyGrowth } from "./history-growth.ts";
import { load } from "./load.ts";
import { lostOnKill } from "./lost-on-kill.ts";
import { openSheet } from "./open-sheet.ts";
import { type Row, runRow } from "./row.ts";
import { shiftHeap } from "./shift-heap.ts";

const ROWS: Row[] = [
  delivery("pencil"),
  delivery("ink"),
  lostOnKill,
  frameVsOsrd,
  frame,
  openSheet,
  decideAuthority,
  historyGrowth,
  load,
  shiftHeap,
  cost,
];

const program = new Command("npm run bench --")
  .description("measure Plotline against its targets, as docs/benchmarks.md describes")
  .option("--json", "print only { results: [{ name, value, target, met }] }")
  .addOption(new Option("--only <names...>", "just these rows").choices(ROWS.map(({ name }) => name)))
  .option("--feed <file>", "a GTFS feed of Auckland's trains, in place of the generated metro day")
  .option("--date <day>", "with --feed: the service day to use, as YYYY-MM-DD")
  .parse();
const { json, only, feed, date } = program.opts();
if (!feed !== !date) program.error("--feed and --date go together.");
const source = feed && { file: resolve(process.env.INIT_CWD ?? ".", feed), date };

const results = [];
for (const row of ROWS.filter(({ name }) => only?.includes(name) ?? true)) {
  console.error(`Measuring ${row.name}...`);
  const result = { ...(await runRow(row, source)), loadAverage: loadavg()[0] };
  results.push(result);
  if (json) continue;
  const { name, value, target, unit, met, why, ...detail } = result;
  console.log(`${name}: ${why ?? `${value} ${unit}, against ${target}`}. ${met ? "Met." : "NOT MET."}`, detail);
}
const machine = { processor: cpus()[0]?.model, cores: availableParallelism(), node: process.version };
// A peer's client may still hold a timer.
process.stdout.write(json ? `${JSON.stringify({ results, machine }, null, 2)}\n` : "", () => process.exit(0));
