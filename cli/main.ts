import { Command } from "commander";
import { HostError } from "#infra/local/host-error.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { BrokenRecord } from "#shared/record/verify.ts";
import { addBackupCommands } from "./backup.ts";
import { addImportCommands } from "./import.ts";
import { addServeCommand } from "./serve.ts";
import { addUserCommands } from "./user.ts";
import { addVerifyCommand } from "./verify.ts";

const program = new Command("plotline")
  .description("The Train Control diagram, live on every desk")
  .showHelpAfterError();
for (const add of [addServeCommand, addImportCommands, addUserCommands, addBackupCommands, addVerifyCommand])
  add(program);

/** What the user can mend gets its message alone. Anything else is our fault, and keeps its stack. */
const isTheUsers = (error: unknown): error is Error =>
  [Refusal, HostError, BrokenRecord].some((kind) => error instanceof kind) ||
  (error instanceof Error && "syscall" in error);

try {
  await program.parseAsync();
} catch (error) {
  console.error(isTheUsers(error) ? error.message : error);
  process.exitCode = 1;
}
