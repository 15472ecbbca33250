import { createEffect } from "solid-js";
import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import type { Authority, Clause } from "#shared/model/authority.ts";
import { timeLabelOf } from "#shared/subjects/authorities/read-out.ts";
import { createFields } from "#web/ui/fields.tsx";
import { storage } from "#web/ui/storage.ts";
import type { Workplace } from "#web/workplace/workplace.ts";

const STORED_AS = "read-outs";
const MOST_KEPT = 20;
/** Manual 14.2.8: a Mis.71 commences at the time that is read out, so one left for longer is given the time again. */
const TIME_STANDS_MS = 5 * MINUTE_MS;

interface ReadOutProgress {
  /** The clauses that have been repeated correctly. */
  repeated: string[];
  /** The time that the form gave when it was repeated. */
  readOutAt?: Instant;
  limit: string;
  das: "" | "set" | "none";
  relayedBy: string;
}

const allKept = () => storage.get<[key: string, progress: ReadOutProgress][]>(STORED_AS) ?? [];

/** A mark is for a clause's words, so it comes off if they change. */
const markFor = ({ label, text }: Clause) => `${label} ${text}`;

/** A read-out's fields, which outlast its form: the controller may leave it to take another call. */
export function createReadOutProgress({ me, minute }: Workplace, authority: Authority) {
  const key = `${me.user}/${authority.id}/${authority.prepared.at}`;
  const kept = new Map(allKept()).get(key) ?? { repeated: [], limit: "", das: "", relayedBy: "" };
  const { values, set, bind } = createFields<ReadOutProgress>(kept);
  /** The time that was repeated, for as long as it stands. */
  const readOutAt = () =>
    values.readOutAt !== undefined && minute() - values.readOutAt <= TIME_STANDS_MS ? values.readOutAt : undefined;

  function mark(clause: Clause, correct: boolean) {
    const others = values.repeated.filter((other) => other !== markFor(clause));
    set({ repeated: correct ? [...others, markFor(clause)] : others });
    if (clause.label === timeLabelOf(authority)) set({ readOutAt: correct ? (readOutAt() ?? minute()) : undefined });
  }
  createEffect(() => {
    const others = allKept().filter(([other]) => other !== key);
    storage.set(STORED_AS, [...others, [key, values]].slice(-MOST_KEPT));
  });
  return { values, bind, mark, readOutAt, isRepeated: (clause: Clause) => values.repeated.includes(markFor(clause)) };
}
