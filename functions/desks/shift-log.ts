import { demandsOf } from "#shared/desks/demands.ts";
import { holdingsOf } from "#shared/desks/holdings.ts";
import { type LogLine, SHIFT_LOG_CHANGED } from "#shared/desks/shift-log/answers.ts";
import { decideStep, shiftLogBook } from "#shared/desks/shift-log/book.ts";
import type { ShiftLogState } from "#shared/desks/shift-log/state.ts";
import type { Step, Worded } from "#shared/desks/shift-log/step.ts";
import { surveyOf } from "#shared/desks/survey.ts";
import type { Person } from "#shared/people/roles.ts";
import { OPEN_DAY } from "#shared/record/book.ts";
import type { Entry } from "#shared/record/entry.ts";
import type { Day } from "#shared/time/units.ts";
import { Ledger } from "../record/ledger.ts";
import type { Services } from "../services.ts";
import { announceNotice } from "../sync/announce.ts";
import { readRailway } from "./railway-now.ts";

/** Diagram ids never start with "_". */
const RECORD = "_shift-log";

const ledgers = new WeakMap<Services, Ledger<ShiftLogState>>();

export function shiftLog(services: Services): Ledger<ShiftLogState> {
  const ledger =
    ledgers.get(services) ??
    new Ledger(services.platform, {
      record: RECORD,
      book: shiftLogBook,
      dayAt: (now) => services.catalogue.dayAt(now),
    });
  ledgers.set(services, ledger);
  return ledger;
}

export interface StepRequest {
  step: Step;
  /** As it was sent: not yet parsed. */
  body: unknown;
  key?: string;
  who: Person;
  people: readonly Person[];
}

/** One step, one entry. Screens are not told: see `announceShiftLog`. */
export async function enterStep(services: Services, { step, body, key, who, people }: StepRequest): Promise<Entry> {
  const { network, diagrams } = await readRailway(services);
  const holdings = holdingsOf(diagrams.map(({ state }) => state));
  return shiftLog(services).append({
    command: step.name,
    user: who.user,
    body,
    key,
    decide(state, { n, now }) {
      const demands = () => demandsOf(surveyOf(network, diagrams, now));
      return decideStep(step, body, { state, network, holdings, demands, people, who, now, newId: `log-${n}` });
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
