import type { TableNames } from "#functions/store/tables.ts";

/** Fixed, so that the command line can find them, and no deployment can quietly put an empty table in one's place. */
export const tableNamesOf = (stackName: string): TableNames => ({
  record: `${stackName}-record`,
  working: `${stackName}-working`,
});
