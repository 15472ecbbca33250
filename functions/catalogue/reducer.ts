import type { Day } from "#shared/base/units.ts";
import type { Reducer } from "#shared/ledger/reducer.ts";
import type { Saved } from "#shared/wire/api/catalogue-contents.ts";

/** Content stored as a file: `file` is the file's hash, and `digest` is the hash of the content's canonical JSON. */
export interface FileRef {
  file: string;
  digest: string;
}

export interface Edition extends FileRef {
  fromDay: Day;
  timeZone: string;
  diagrams: string[];
}

/** A timetable from a service day on. One with no content withdraws it. */
export interface TimetableIssue {
  name: string;
  fromDay: Day;
  content?: FileRef;
  /** What the importer was told about stations' names: [name in the file, place id or null to leave it out]. */
  choices?: [string, string | null][];
}

/** Both in the order in which they were saved. */
export interface CatalogueState {
  editions: (Edition & Saved)[];
  timetables: (TimetableIssue & Saved)[];
}

export const SAVE_NETWORK = "save-network";
export const SAVE_TIMETABLE = "save-timetable";

export const catalogueReducer: Reducer<CatalogueState> = {
  empty: () => ({ editions: [], timetables: [] }),
  apply(state, { command, fact, by, recordedAt }) {
    const saved = { savedBy: by.name, savedAt: recordedAt };
    if (command === SAVE_NETWORK) state.editions.push({ ...(fact as Edition), ...saved });
    if (command === SAVE_TIMETABLE) state.timetables.push({ ...(fact as TimetableIssue), ...saved });
  },
  carryOver: (state) => state,
};

/** The last saved of the editions that have begun by a day. The first edition also covers all the days before it. */
export const editionOn = ({ editions }: CatalogueState, day: Day): Edition | undefined =>
  editions.findLast(({ fromDay }) => fromDay <= day) ?? editions[0];

/** Days before the first edition have no sheets to keep as they were, so they show each timetable as first saved. */
export function timetablesOn({ editions, timetables }: CatalogueState, day: Day) {
  const beforeAnySheet = day < (editions[0]?.fromDay ?? day);
  const inEffect = new Map<string, TimetableIssue & Saved>();
  for (const issue of timetables)
    if (issue.fromDay <= day || (beforeAnySheet && !inEffect.has(issue.name))) inEffect.set(issue.name, issue);
  return [...inEffect.values()];
}
