import { HostError } from "#infra/local/host-error.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { BrokenRecord } from "#shared/ledger/verify.ts";
import { program } from "./program.ts";

/** What the user can mend gets its message alone. Anything else is our fault, and keeps its stack. */
const isUserError = (error: unknown): error is Error =>
  [Refusal, HostError, BrokenRecord].some((kind) => error instanceof kind) ||
  (error instanceof Error && "syscall" in error);

try {
  await program.parseAsync();
} catch (error) {
  console.error(isUserError(error) ? error.message : error);
  process.exitCode = 1;
}
