import type { Day } from "#shared/base/units.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { OPEN_DAY } from "#shared/ledger/reducer.ts";
import type { Person } from "#shared/ledger/roles.ts";
import { holdingsOf } from "#shared/model/holdings.ts";
import { type LogLine, SHIFT_LOG_CHANGED } from "#shared/railway/shift-log/answers.ts";
import type { LogCommand, Worded } from "#shared/railway/shift-log/command.ts";
import { decideForLog, shiftLogReducer } from "#shared/railway/shift-log/reducer.ts";
import type { ShiftLogState } from "#shared/railway/shift-log/state.ts";
import { demandsOf } from "#shared/railway/workload/demands.ts";
import { surveyOf } from "#shared/railway/workload/survey.ts";
import { announceNotice } from "../broadcast/announce.ts";
import { Ledger } from "../ledger/ledger.ts";
import type { Services } from "../services.ts";
import { readRailway } from "./read-railway.ts";

/** Diagram ids never start with "_". */
const RECORD = "_shift-log";

const ledgers = new WeakMap<Services, Ledger<ShiftLogState>>();

export function shiftLog(services: Services): Ledger<ShiftLogState> {
  const ledger =
    ledgers.get(services) ??
    new Ledger(services.platform, {
      record: RECORD,
      reducer: shiftLogReducer,
      dayAt: (now) => services.catalogue.dayAt(now),
    });
  ledgers.set(services, ledger);
  return ledger;
}

export interface LogRequest {
  command: LogCommand;
  /** As it was sent: not yet parsed. */
  body: unknown;
  key?: string;
  who: Person;
  people: readonly Person[];
}

/** One command, one entry. Screens are not told: see `announceShiftLog`. */
export async function appendToLog(services: Services, { command, body, key, who, people }: LogRequest): Promise<Entry> {
  const { network, diagrams } = await readRailway(services);
  const holdings = holdingsOf(diagrams.map(({ state }) => state));
  return shiftLog(services).append({
    command: command.name,
    user: who.user,
    body,
    key,
    decide(state, { n, now }) {
      const demands = () => demandsOf(surveyOf(network, diagrams, now));
      return decideForLog(command, body, { state, network, holdings, demands, people, who, now, newId: `log-${n}` });
    },
  });
}

export const announceShiftLog = (services: Services) => announceNotice(services, { topic: SHIFT_LOG_CHANGED });

export async function linesOfLog(services: Services, day: Day): Promise<LogLine[]> {
  const extent = await shiftLog(services).extentOf(day);
  if (!extent) return [];
  const lines: LogLine[] = [];
  for await (const page of services.platform.recordTable.pages(RECORD, extent.first, extent.first + extent.count - 1))
    for (const { n, happenedAt, by, command, fact } of page)
      if (command !== OPEN_DAY) lines.push({ entry: n, at: happenedAt, by: by.name, words: (fact as Worded).words });
  return lines;
}
