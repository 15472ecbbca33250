import { addDays, dayBounds } from "#shared/base/time/days.ts";
import type { Day, Instant } from "#shared/base/units.ts";
import type { RecordedSheet } from "#shared/history/day-sheet.ts";
import { daysAfter, entriesAbout, withLaterEntries } from "#shared/history/later-entries.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { fold } from "#shared/ledger/reducer.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { diagramOf } from "#shared/network/lookup.ts";
import { recordedSheetPdf } from "#shared/print/recorded-sheet-pdf.ts";
import { diagramReducer } from "#shared/railway/commands.ts";
import { lastEntryBy } from "../ledger/days.ts";
import type { Ledger } from "../ledger/ledger.ts";
import type { Services } from "../services.ts";
import type { RecordTable } from "../store/record-table.ts";

interface StoredSheet extends RecordedSheet {
  /** The state as the day's own entries left it, without later ones. */
  own: DiagramState;
}

const stateAfter = (entries: readonly Entry[]) => fold(diagramReducer, diagramReducer.empty(), entries);

/** A day on which nobody wrote has no opening entry, and yet what was left in effect stood all through it. */
async function standingOn(table: RecordTable, ledger: Ledger<DiagramState>, day: Day, start: Instant) {
  const last = await lastEntryBy(table, ledger.record, await ledger.openToday(), day);
  return diagramReducer.carryOver(stateAfter(last ? await ledger.entriesOn(last.day) : []), start);
}

/** Any day's sheet, with that day's network and timetable, and what was later recorded about it. */
export async function storedSheet(services: Services, diagram: string, day: Day): Promise<StoredSheet> {
  const { catalogue, platform } = services;
  const ledger = await services.diagram(diagram);
  const network = await catalogue.networkOn(day);
  diagramOf(network, diagram);
  const zone = network.timeZone;
  const now = platform.clock();
  const [runs, [entries = [], ...after]] = await Promise.all([
    Promise.all([addDays(day, -1), day].map((serviceDay) => catalogue.runsOn(diagram, serviceDay))),
    Promise.all([day, ...daysAfter(day, zone)].map((each) => ledger.entriesOn(each))),
  ]);
  const { start } = dayBounds(day, zone);
  const own = entries.length > 0 ? stateAfter(entries) : await standingOn(platform.recordTable, ledger, day, start);
  const later = entriesAbout(day, zone, own, after.flat());
  return { network, diagram, day, now, runs: runs.flat(), entries, later, own, state: withLaterEntries(own, later) };
}

/** A stored day's PDF. Facts may be dated 48 hours back, so a day's is final only once that long has passed. */
export const sheetPdf = async (services: Services, diagram: string, day: Day, hours: 12 | 24 = 12) =>
  recordedSheetPdf(await storedSheet(services, diagram, day), hours);
