import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { renewEpoch } from "#functions/platform/installation.ts";
import { backUp } from "#infra/local/backup.ts";
import type { BackupSummary } from "#infra/local/backup-format.ts";
import { openDataFolder, stackNamed } from "#infra/local/data-folder.ts";
import { HostError } from "#infra/local/host-error.ts";
import { restore } from "#infra/local/restore.ts";
import { DEFAULT_DATA } from "./in-data-folder.ts";

function report(done: string, { items, files, damaged }: BackupSummary): void {
  console.log(`${done}: ${items} items and ${files} attached ${files === 1 ? "file" : "files"}.`);
  for (const file of damaged) console.error(`The attached file ${file} is damaged. Take it from the archive.`);
  if (damaged.length > 0) process.exitCode = 1;
}

async function newEpoch({ data }: { data: string }): Promise<void> {
  if (!stackNamed(data) && !existsSync(join(data, "store"))) throw new HostError(`${data} is not a data folder.`);
  const { platform, close } = await openDataFolder(data, { attach: !!stackNamed(data) });
  await renewEpoch(platform.workingTable).finally(close);
  console.log("Once Plotline starts afresh, every screen will drop its cached sheets and ask for a sign-in.");
}

export function addBackupCommands(program: Command): void {
  program
    .command("backup")
    .description("copy a data folder to one file, even while it is being served")
    .argument("<file>", "a new file, such as plotline.backup. It holds the signing key, so guard it")
    .option("--data <folder>", "where the record is kept", DEFAULT_DATA)
    .action(async (file: string, { data }: { data: string }) => report(`Wrote ${file}`, await backUp(data, file)));
  program
    .command("restore")
    .description("make a new data folder from a backup")
    .argument("<file>", "what `plotline backup` wrote")
    .option("--data <folder>", "a new or empty folder", DEFAULT_DATA)
    .action(async (file: string, { data }: { data: string }) => {
      const summary = await restore(file, data);
      report(`Restored ${data} as it was at ${summary.madeAt}`, summary);
      console.log("Whatever was issued or cancelled after that is not in it. Check each desk before trains move.");
    });
  program
    .command("new-epoch")
    .description("after going back in time by any means but `restore`, make screens drop their cached sheets")
    .option("--data <folder>", "a data folder that is not being served, or aws:STACK", DEFAULT_DATA)
    .action(newEpoch);
}
