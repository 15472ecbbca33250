import { Command } from "commander";
import { vi } from "vitest";

/** Runs `plotline ARGS` in this process, with the given commands. A failure's message is its last line. */
export const commandLineOf =
  (...adders) =>
  async (...args) => {
    const lines = [];
    const keep = (line) => void lines.push(line);
    const spies = ["log", "error"].map((stream) => vi.spyOn(console, stream).mockImplementation(keep));
    const program = new Command().exitOverride().configureOutput({ writeErr: keep });
    for (const add of adders) add(program);
    let code = 0;
    try {
      await program.parseAsync(args, { from: "user" });
      code = Number(process.exitCode ?? 0);
    } catch (error) {
      // Any other error would reach the user with a stack trace.
      if (!/^(HostError|BrokenRecord|CommanderError)$/.test(error.constructor.name)) throw error;
      keep(error.message);
      code = 1;
    } finally {
      process.exitCode = undefined;
      for (const spy of spies) spy.mockRestore();
    }
    return { code, text: lines.join("\n") };
  };
