import { checkEdition, publishEdition } from "#functions/catalogue/editions.ts";
import type { Services } from "#functions/services.ts";
import { announceNotice } from "#functions/sync/announce.ts";
import { counted, type Problem, quoted, someOf } from "#shared/import/findings.ts";
import { importNetwork, type NetworkOptions } from "#shared/import/network/import-network.ts";
import type { Network } from "#shared/network/network.ts";
import { Router } from "#shared/network/route.ts";
import { PLOTLINE } from "#shared/record/entry.ts";
import { dayName, dayOf } from "#shared/time/days.ts";
import type { Day } from "#shared/time/units.ts";
import type { Timetable } from "#shared/timetable/timetable.ts";
import { DEFAULT_DATA, filesAt, inDataFolder } from "./import-files.ts";
import { report, showStep } from "./import-report.ts";

export interface NetworkFlags extends NetworkOptions {
  check?: boolean;
  from?: Day;
  json?: boolean;
  data?: string;
}

function sizeOf({ lines, diagrams, areas, desks }: Network): string {
  const places = new Set(lines.flatMap((line) => line.places.map(({ id }) => id))).size;
  const counts = {
    line: lines.length,
    place: places,
    diagram: diagrams.length,
    area: areas.length,
    desk: desks.length,
  };
  return Object.entries(counts)
    .map(([noun, count]) => counted(count, noun))
    .join(", ");
}

/** A stored timetable is plotted on each day's edition, so a new edition can take calls from its trains. */
function brokenTrains({ name, services }: Timetable, network: Network, file: string): Problem[] {
  const router = new Router(network);
  const broken = services.filter(({ calls }) => !router.through(calls.map(({ place }) => place)));
  if (broken.length === 0) return [];
  const message = `${counted(broken.length, "train")} of ${quoted(name)} will lose calls, or not be drawn: ${someOf(broken.map(({ train }) => train))}.`;
  return [{ severity: "warning", file, message, remedy: "Import that timetable again, or withdraw it." }];
}

async function store(services: Services, network: Network, flags: NetworkFlags, file: string) {
  const { catalogue, platform } = services;
  const fromDay = flags.from ?? dayOf(platform.clock(), network.timeZone);
  const problems = (await catalogue.timetablesOn(fromDay)).flatMap((timetable) =>
    brokenTrains(timetable, network, file),
  );
  if (flags.check) {
    await catalogue.checkNetwork(network, fromDay);
    await checkEdition(services, network);
    return { problems, stored: false, said: [] };
  }
  showStep("Storing it");
  const stored = await publishEdition(services, network, fromDay, PLOTLINE);
  if (stored) await announceNotice(services, { topic: "timetable" });
  return {
    problems,
    stored,
    said: [stored ? `Stored as the edition from ${dayName(fromDay)}.` : "It is already stored. Nothing changed."],
  };
}

export function runNetworkImport(paths: string[], flags: NetworkFlags): Promise<void> {
  const file = paths.join(", ");
  return report(file, flags.json, {}, async () => {
    showStep("Reading the network");
    const { value: network, problems, notes } = await importNetwork(await filesAt(paths), flags);
    const summary = network ? [`${network.name}: ${sizeOf(network)}.`] : [];
    if (!network || (flags.check && !flags.data)) return { problems, notes, summary, network };
    const done = await inDataFolder(
      flags.data ?? DEFAULT_DATA,
      (services) => store(services, network, flags, file),
      !flags.check,
    );
    return {
      problems: [...problems, ...done.problems],
      notes,
      summary: [...summary, ...done.said],
      stored: done.stored,
      network,
    };
  });
}
