import type { Day } from "#shared/base/units.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { OPEN_DAY } from "#shared/ledger/reducer.ts";
import type { Person } from "#shared/ledger/roles.ts";
import { holdingsOf } from "#shared/model/holdings.ts";
import type { LogLine } from "#shared/railway/shift-log/answers.ts";
import type { LogCommand, Worded } from "#shared/railway/shift-log/command.ts";
import { decideForLog } from "#shared/railway/shift-log/reducer.ts";
import { demandsOf } from "#shared/railway/workload/demands.ts";
import { surveyOf } from "#shared/railway/workload/survey.ts";
import { SHIFT_LOG_CHANGED } from "#shared/wire/notices.ts";
import { announceNotice } from "../broadcast/announce.ts";
import type { CommandRequest } from "../commands/ink-command.ts";
import type { Services } from "../services.ts";
import { readRailway } from "./read-railway.ts";

export interface LogRequest extends Pick<CommandRequest, "body" | "key" | "people"> {
  command: LogCommand;
  who: Person;
}

/** One command, one entry. Screens are not told: see `announceShiftLog`. */
export async function appendToLog(services: Services, { command, body, key, who, people }: LogRequest): Promise<Entry> {
  const { network, diagrams } = await readRailway(services);
  const holdings = holdingsOf(diagrams.map(({ state }) => state));
  return services.shiftLog.append({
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
  return (await services.shiftLog.entriesOn(day))
    .filter(({ command }) => command !== OPEN_DAY)
    .map(({ n, happenedAt, by, fact }) => ({ entry: n, at: happenedAt, by: by.name, words: (fact as Worded).words }));
}
