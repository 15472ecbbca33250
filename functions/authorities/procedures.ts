import type { Procedure } from "../record/commands.ts";

/** By command: those that take more than one conditional write. */
export const AUTHORITY_PROCEDURES: Record<string, Procedure> = {};
