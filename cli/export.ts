import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { Argument, type Command } from "commander";
import { invalid } from "#shared/base/refusal.ts";
import type { Day } from "#shared/base/units.ts";
import { csvText } from "#shared/import/files/csv.ts";
import { type NamedRows, workbookOf } from "#shared/import/files/write.ts";
import { quoted } from "#shared/import/import-log.ts";
import { networkSheets } from "#shared/import/network/export-network.ts";
import { NETWORK_TEMPLATE, TIMETABLE_TEMPLATE } from "#shared/import/templates/templates.ts";
import { timetableSheet } from "#shared/import/timetable/export-timetable.ts";
import type { Timetable } from "#shared/network/timetable/timetable.ts";
import { DEFAULT_DATA, inDataFolder } from "./in-data-folder.ts";
import { readDay } from "./read-day.ts";

interface ExportFlags {
  data: string;
  date?: Day;
  name?: string;
  force?: boolean;
}

/** A workbook, one CSV file, or a folder with a CSV file for each sheet, as the path's ending says. */
async function filesFor(path: string, sheets: NamedRows[]): Promise<[string, string | Uint8Array][]> {
  if (/\.xlsx$/i.test(path)) return [[path, new Uint8Array(await (await workbookOf(sheets)).arrayBuffer())]];
  const oneFile = /\.csv$/i.test(path);
  if (oneFile && sheets.length > 1)
    throw invalid(
      "several-sheets",
      `That is ${sheets.length} sheets, and a CSV file holds one. Name an .xlsx file or a folder.`,
    );
  return sheets.map(([name, rows]) => [oneFile ? path : join(path, `${name}.csv`), csvText(rows)]);
}

async function write(path: string, sheets: NamedRows[], force = false): Promise<void> {
  const files = await filesFor(path, sheets);
  const [taken] = files.find(([file]) => existsSync(file)) ?? [];
  if (taken && !force) throw invalid("file-exists", `${taken} already exists. Choose another name, or add --force.`);
  for (const [file, content] of files) {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, content);
    console.log(`Wrote ${file}`);
  }
}

function chooseTimetable(timetables: Timetable[], name: string | undefined): Timetable {
  const imported = timetables.filter(({ illustrative }) => !illustrative);
  const byDefault = imported.length > 0 ? imported : timetables;
  const [only, other] = name ? timetables.filter((each) => each.name === name) : byDefault;
  if (only && !other) return only;
  const names = timetables.map((each) => quoted(each.name)).join(", ");
  throw invalid("which-timetable", names ? `Say which timetable with --name: ${names}.` : "No timetable is in use.");
}

export function addExportCommands(program: Command): void {
  const command = program.command("export").description("write spreadsheets that `plotline import` reads");
  const PATH = "an .xlsx file, or a folder for CSV files";
  const subcommand = (name: string, description: string) =>
    command.command(name).description(description).option("--force", "replace files that exist");
  const fromData = (name: string, description: string) =>
    subcommand(name, description)
      .option("--data <dir>", "the data folder, or aws:STACK", DEFAULT_DATA)
      .option("--date <day>", "as it is on this day (default: today)", readDay);

  fromData("network", "write the network")
    .argument("<path>", PATH)
    .action((path: string, flags: ExportFlags) =>
      inDataFolder(flags.data, async ({ catalogue }) => {
        const network = await catalogue.networkOn(flags.date);
        await write(path, networkSheets(network), flags.force);
      }),
    );

  fromData("timetable", "write a timetable, a row for each call")
    .argument("<path>", "an .xlsx or .csv file")
    .option("--name <name>", "which timetable, if several are in use")
    .action((path: string, flags: ExportFlags) =>
      inDataFolder(flags.data, async ({ catalogue }) => {
        const day = flags.date ?? (await catalogue.currentDay());
        const network = await catalogue.networkOn(day);
        const timetable = chooseTimetable(await catalogue.timetablesOn(day), flags.name);
        await write(path, [timetableSheet(timetable, network)], flags.force);
      }),
    );

  subcommand("template", "write a small made-up railway's sheets, to type over")
    .addArgument(new Argument("<what>").choices(["network", "timetable"]))
    .argument("<path>", PATH)
    .action((what: string, path: string, flags: ExportFlags) =>
      write(path, what === "network" ? NETWORK_TEMPLATE : TIMETABLE_TEMPLATE, flags.force),
    );
}
