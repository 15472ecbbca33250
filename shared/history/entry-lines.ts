import { HISTORY_LIMITS } from "#shared/base/limits/history.ts";
import { dayBounds, timeText } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import { capitalised } from "#shared/base/words.ts";
import { commandOf } from "#shared/ledger/command.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { OPEN_DAY } from "#shared/ledger/reducer.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { EntryWords, Facet, Tag, Thing } from "#shared/model/entry-words.ts";
import { trainThing } from "#shared/model/train-words.ts";
import { ALL_SUBJECTS, COMMANDS } from "#shared/railway/commands.ts";
import type { DaySheet } from "./day-sheet.ts";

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
  subject?: Thing;
  particulars: string;
  tags: Tag[];
}

const RUN_ID = /^\d{4}-\d\d-\d\d\/(.+)$/;

const OPENING: EntryWords = { action: "Day opened", details: "What was still in effect is carried onto this sheet" };

/** Looks up what an id stands for. A train may be named before it has a row. */
function thingsOn(state: DiagramState): (id?: string) => Thing | undefined {
  const byId = new Map(ALL_SUBJECTS.flatMap(({ things }) => things?.(state) ?? []).map((thing) => [thing.id, thing]));
  return (id = "") => {
    if (byId.has(id)) return byId.get(id);
    const number = RUN_ID.exec(id)?.[1];
    return number ? trainThing(id, number) : undefined;
  };
}

/** Each entry as its command words it. Things go by the names that they have at the end of the sheet. */
export function entryLines({ network, day, state, runs }: DaySheet, entries: readonly Entry[]): EntryLine[] {
  const thingOf = thingsOn(state);
  const people = new Map(entries.map(({ by }) => [by.user, by.name]));
  const today = dayBounds(day, network.timeZone).start;
  const time = (instant: Instant) => timeText(instant, today, network.timeZone);
  return entries.map((entry) => {
    const { n, recordedAt, happenedAt, by } = entry;
    const tags: Tag[] = [
      ["person", by.name],
      ["person", by.user],
    ];
    function thing(id?: string) {
      const found = thingOf(id);
      tags.push(...(found?.tags ?? []));
      return found?.title;
    }
    function name(facet: Facet, text: string) {
      tags.push([facet, text]);
      return text;
    }
    const userName = (user: string) => name("person", people.get(user) ?? user);
    const say = { network, state, runs, thing, name, userName, time };
    const {
      action,
      about = entry.id,
      details,
    } = entry.command === OPEN_DAY ? OPENING : commandOf(COMMANDS, entry).describe(entry.fact, say);
    const subject = thingOf(about);
    const words = [details].flat().filter(Boolean).join("; ");
    const most = HISTORY_LIMITS.wordingCharacters;
    return {
      n,
      recordedAt,
      happenedAt,
      later: entry.day > day,
      by: by.name,
      desk: network.desks.find(({ id }) => id === by.desk)?.name ?? "",
      action: action + (entry.waiting ? ", left for the area's holder to accept" : ""),
      subject,
      particulars: capitalised(
        words.length > most ? `${words.slice(0, most)}… (the signed record has the rest)` : words,
      ),
      tags: [...tags, ...(subject?.tags ?? [])],
    };
  });
}
