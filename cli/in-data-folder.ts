import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { Services } from "#functions/services.ts";
import { openDataFolder, stackNamed } from "#infra/local/data-folder.ts";
import { Refusal } from "#shared/base/refusal.ts";

export const DEFAULT_DATA = "plotline-data";

/** Works on `aws:STACK`, or on a data folder even while it is being served. Refuses a new folder unless `create`. */
export async function inDataFolder<T>(
  dir: string,
  work: (services: Services) => Promise<T>,
  create = false,
): Promise<T> {
  if (!create && !stackNamed(dir) && !existsSync(dir))
    throw new Refusal(
      404,
      "no-network",
      `There is no data folder ${resolve(dir)}. Name one with --data, or start one with \`plotline import network\`.`,
    );
  const folder = await openDataFolder(dir, { attach: true });
  try {
    return await work(new Services(folder.platform));
  } finally {
    await folder.close();
  }
}
