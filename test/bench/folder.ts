import { cpSync } from "node:fs";
import { inkCommand } from "#functions/commands/ink-command.ts";
import { Services } from "#functions/services.ts";
import { openDataFolder } from "#infra/local/data-folder.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { COMMANDS } from "#shared/railway/commands.ts";
import { scratchFolder } from "./scratch.ts";

const PUTS_AT_ONCE = 64;

/** The record in memory, and written out at the end, so that preparing a day does not wait on the disk for each entry. */
function writtenLater(table) {
  const records = new Map();
  const entriesOf = (record) => records.get(record) ?? records.set(record, []).get(record);
  return Object.assign(Object.create(table), {
    append: async (entry) => entriesOf(entry.record).push(entry) > 0,
    entry: async (record, n) => entriesOf(record)[n - 1],
    entries: async (record, from, to) => entriesOf(record).slice(from - 1, to),
    lastEntry: async (record) => entriesOf(record).at(-1),
    async flush() {
      const waiting = [...records.values()].flat().values();
      const writer = async () => {
        for (const entry of waiting) await table.append(entry);
      };
      await Promise.all(Array.from({ length: PUTS_AT_ONCE }, writer));
    },
  });
}

/**
 * A data folder whose past is played through the real commands, from `start` on. It has controllers tc1, tc2 and so
 * on, and gives `{ dataDir, now, tokens }` with whatever `play` returns.
 */
export async function prepareFolder({ start, controllers }, play) {
  const dataDir = scratchFolder();
  let now = start;
  const folder = await openDataFolder(dataDir, { clock: () => now });
  try {
    const recordTable = writtenLater(folder.platform.recordTable);
    const services = new Services({ ...folder.platform, recordTable });
    const people = Array.from({ length: controllers }, (_, i) => ({
      user: `tc${i + 1}`,
      name: `Controller ${i + 1}`,
      roles: ["controller"],
    }));
    for (const person of people) await services.accounts.save(person, PLOTLINE);
    const played = await play({
      services,
      setClock: (time) => (now = time),
      ink: (user, diagram, name, body) => {
        const who = { ...people.find((person) => person.user === user), signedInAt: now };
        return inkCommand(services, { diagram, command: COMMANDS.get(name), body, who, people });
      },
    });
    const tokens = {};
    for (const { user } of people) tokens[user] = (await services.sessions.open(user)).token;
    await recordTable.flush();
    return { ...played, dataDir, now, tokens };
  } finally {
    await folder.close();
  }
}

export function copyOf(folder) {
  const dataDir = scratchFolder();
  cpSync(folder.dataDir, dataDir, { recursive: true });
  return { ...folder, dataDir };
}
