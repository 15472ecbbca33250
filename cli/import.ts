import { type Command, InvalidArgumentError, Option } from "commander";
import { DATE_ORDERS } from "#shared/import/cells/dates.ts";
import { addExportCommands } from "./export.ts";
import { runNetworkImport } from "./import-network.ts";
import { runTimetableImport, withdrawTimetable } from "./import-timetable.ts";
import { DEFAULT_DATA } from "./in-data-folder.ts";
import { readDay } from "./read-day.ts";

function addMatch(text: string, earlier: [string, string][] = []): [string, string][] {
  const at = text.lastIndexOf("=");
  if (at < 1) throw new InvalidArgumentError('Write it as "Station=Place", or "Station=" to leave the station out.');
  return [...earlier, [text.slice(0, at).trim(), text.slice(at + 1).trim()]];
}

const withSharedFlags = (command: Command) =>
  command
    .option("--check", "read it and report, but store nothing")
    .option("--json", "report as JSON")
    .option("--data <dir>", `the data folder, or aws:STACK (default: ${DEFAULT_DATA}, or none with --check)`)
    .option("--from <day>", "the day on which it takes effect (default: today)", readDay)
    .option("--routes <names>", "only these routes of a GTFS feed, with commas between", (names) => names.split(","));

/** `plotline import`, and `plotline export` for all that it imports. */
export function addImportCommands(program: Command): void {
  const command = program.command("import").description("bring in a network or a timetable");

  withSharedFlags(command.command("network"))
    .description("store a new edition of the network")
    .argument("<files...>", "CSV files, XLSX workbooks or a folder of them, or a GTFS feed to start from")
    .option("--name <name>", "the network's name")
    .option("--time-zone <zone>", "its time zone, such as Europe/London")
    .action(runNetworkImport);

  withSharedFlags(command.command("timetable"))
    .description("store a timetable, in place of the one of the same name")
    .argument("<files...>", "a GTFS zip or folder, or CSV files or XLSX workbooks")
    .option("--date <day>", "the service day to count (default: today)", readDay)
    .option("--as-today", "run the trains of --date every day")
    .option("--network <path>", "with --check: a network's file or folder, in place of the sample network")
    .option("--time-zone <zone>", "the time zone of --network, if its sheets give none")
    .option("--name <name>", "the timetable's name (default: the feed's agency, or the file's name)")
    .option("--match <station=place>", "say which place a station is; remembered for later imports", addMatch)
    .addOption(new Option("--dates <order>", "how to read a date such as 03/04/2027").choices(DATE_ORDERS))
    .option("--electric", "its trains are electric, unless it says otherwise")
    .action(runTimetableImport);

  command
    .command("withdraw")
    .description("take a timetable out of use from today")
    .argument("<name>", "the timetable's name")
    .option("--data <dir>", "the data folder, or aws:STACK", DEFAULT_DATA)
    .action(withdrawTimetable);

  addExportCommands(program);
}
