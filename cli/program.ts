import { Command } from "commander";
import { addBackupCommands } from "./backup.ts";
import { addImportCommands } from "./import.ts";
import { addServeCommand } from "./serve.ts";
import { addUserCommands } from "./user.ts";
import { addVerifyCommand } from "./verify.ts";

export const program = new Command("plotline")
  .description("The Train Control diagram, live on every desk")
  .showHelpAfterError();
for (const add of [addServeCommand, addImportCommands, addUserCommands, addBackupCommands, addVerifyCommand])
  add(program);
