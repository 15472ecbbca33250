import { checkEdition, publishEdition, trainsBrokenBy } from "#functions/editions/publish.ts";
import type { Services } from "#functions/services.ts";
import { dayName, dayOf } from "#shared/base/time/days.ts";
import type { Day } from "#shared/base/units.ts";
import { importNetwork, type NetworkOptions } from "#shared/import/network/import-network.ts";
import { networkSizeText } from "#shared/import/network/size.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import type { Network } from "#shared/network/network.ts";
import { filesAt } from "./files-at.ts";
import { DEFAULT_DATA, inDataFolder } from "./in-data-folder.ts";
import { reportImport, showRead, showStep } from "./report-import.ts";

interface NetworkFlags extends NetworkOptions {
  check?: boolean;
  from?: Day;
  json?: boolean;
  data?: string;
}

async function store(services: Services, network: Network, flags: NetworkFlags, file: string) {
  const { catalogue, platform } = services;
  const fromDay = flags.from ?? dayOf(platform.clock(), network.timeZone);
  const problems = await trainsBrokenBy(services, network, fromDay, file);
  if (flags.check) {
    await catalogue.checkNetwork(network, fromDay);
    await checkEdition(services, network);
    return { problems, stored: false, lines: [] };
  }
  showStep("Storing it");
  const stored = await publishEdition(services, network, fromDay, PLOTLINE);
  const verdict = stored ? `Stored as the edition from ${dayName(fromDay)}.` : "It is already stored. Nothing changed.";
  return { problems, stored, lines: [verdict] };
}

export function runNetworkImport(paths: string[], flags: NetworkFlags): Promise<void> {
  const file = paths.join(", ");
  return reportImport(file, flags.json, {}, async () => {
    const options = { ...flags, onStep: showStep, onRead: showRead };
    const { value: network, problems, notes } = await importNetwork(await filesAt(paths), options);
    const summary = network ? [`${network.name}: ${networkSizeText(network)}.`] : [];
    if (!network || (flags.check && !flags.data)) return { problems, notes, summary, network };
    const data = flags.data ?? DEFAULT_DATA;
    const done = await inDataFolder(data, (services) => store(services, network, flags, file), !flags.check);
    summary.push(...done.lines);
    return { problems: [...problems, ...done.problems], notes, summary, stored: done.stored, network };
  });
}
