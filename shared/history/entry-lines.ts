import type { Clause } from "../authorities/authority.ts";
import { limitsText } from "../authorities/titles.ts";
import { particularsText } from "../conditions/wording.ts";
import { HISTORY_LIMITS } from "../limits/history.ts";
import { OPEN_DAY } from "../record/book.ts";
import type { Entry } from "../record/entry.ts";
import { dayBounds } from "../time/days.ts";
import type { Instant } from "../time/units.ts";
import type { InkedTime } from "../trains/report-train.ts";
import { runOf } from "../trains/train.ts";
import { reportWords } from "../trains/words.ts";
import { actionWords, capitalised } from "./action-words.ts";
import type { DaySheet } from "./day-sheet.ts";
import { factWords, isFields, type Reading } from "./fact-words.ts";
import { type Tag, type Thing, thingsOf } from "./things.ts";

/** An entry as a person reads it. */
export interface EntryLine {
  n: number;
  recordedAt: Instant;
  happenedAt: Instant;
  /** It was recorded on a later day than the sheet's. */
  later: boolean;
  by: string;
  desk: string;
  /** "Authority issued" */
  action: string;
  subject?: Thing | undefined;
  particulars: string;
  tags: Tag[];
}

type Fields = Record<string, unknown>;

/** The fields by which a fact says what it is about, the likeliest first. */
const SUBJECT_FIELDS = ["authority", "handover", "blocking", "audit", "id", "train"];

const isTime = (entry: Entry): entry is Entry<InkedTime> =>
  entry.command === "report-train" || entry.command === "accept-report";

function subjectOf({ id, fact }: Entry, thing: Reading["thing"]): Thing | undefined {
  const named = isFields(fact) ? SUBJECT_FIELDS.map((key) => fact[key]) : [];
  for (const one of [...named, id]) {
    const own = isFields(one) ? one.id : one;
    const found = typeof own === "string" && thing(own);
    if (found) return found;
  }
  return undefined;
}

const clauseText = ({ label, text }: Clause) => (/^\d/.test(label) ? `(${label}) ${text}` : `${label}: ${text}`);

/** The part of a fact that is worth reading, where the whole would repeat its subject or bury its point. */
function gistOf({ command, id }: Entry, fact: Fields, { state }: DaySheet, { thing }: Reading): Fields {
  const authority = id === undefined ? undefined : state.authorities[id];
  // An authority is given in the words that were read out.
  if (authority) return { text: authority.wording.map(clauseText).join(" ") || limitsText(authority) };
  switch (command) {
    case "write-note":
    case "end-train":
      return {};
    case "record-condition":
      return { text: isFields(fact.particulars) ? particularsText(fact.particulars) : "", bulletin: fact.bulletin };
    case "advise-train":
      return { said: fact.train };
    case "plan-work":
    case "issue-bulletin":
      return { text: fact.text ?? fact.details, from: fact.from, until: fact.until, bulletin: fact.bulletin };
    case "start-handover":
      return { areas: fact.areas, process: fact.process, recording: fact.recording };
    case "repeat-item":
    case "query-item": {
      const { handover, item, ...rest } = fact;
      const title = state.handovers[String(handover)]?.briefed[String(item)]?.said.title;
      return { said: thing(String(item)) ? item : (title ?? item), ...rest };
    }
    case "sign-off":
    case "accept-handover": {
      const { items, authorities, arrived } = fact;
      return { items: Array.isArray(items) ? items.length : undefined, signedFor: authorities, arrivedSince: arrived };
    }
    case "strike-time": {
      const struck = state.trains[String(fact.train)]?.times.find(({ entry }) => entry === fact.entry);
      const { entry: _, struck: __, ...report } = struck ?? {};
      return { report, reason: fact.reason, instead: isFields(fact.right) ? fact.right.report : undefined };
    }
    default:
      return fact;
  }
}

function particularsOf(entry: Entry, sheet: DaySheet, reading: Reading): string {
  if (entry.command === OPEN_DAY) return "What was still in effect is carried onto this sheet";
  if (!isTime(entry)) return isFields(entry.fact) ? factWords(gistOf(entry, entry.fact, sheet, reading), reading) : "";
  const train = sheet.state.trains[entry.fact.train.id];
  const { report } = entry.fact;
  const before = train && { ...train, times: train.times.filter(({ time }) => time <= report.time) };
  return reportWords(sheet.network, report, train && runOf(train, sheet.runs), before);
}

/** Each entry in plain words. Things go by the names that they have at the end of the sheet. */
export function entryLines(sheet: DaySheet, entries: readonly Entry[]): EntryLine[] {
  const { network, day } = sheet;
  const thing = thingsOf(sheet.state);
  const people = new Map(entries.map(({ by }) => [by.user, by.name]));
  const today = dayBounds(day, network.timeZone).start;
  return entries.map((entry) => {
    const { n, recordedAt, happenedAt, by } = entry;
    const subject = subjectOf(entry, thing);
    const tags: Tag[] = [["person", by.name], ["person", by.user], ...(subject?.tags ?? [])];
    const words = particularsOf(entry, sheet, {
      network,
      thing,
      person: (user) => people.get(user),
      today,
      subject,
      tags,
    });
    const most = HISTORY_LIMITS.wordingCharacters;
    return {
      n,
      recordedAt,
      happenedAt,
      later: entry.day > day,
      by: by.name,
      desk: network.desks.find(({ id }) => id === by.desk)?.name ?? "",
      action: actionWords(entry.command) + (entry.waiting ? ", left for the area's holder to accept" : ""),
      subject,
      particulars: capitalised(
        words.length > most ? `${words.slice(0, most)}… (the signed record has the rest)` : words,
      ),
      tags,
    };
  });
}
