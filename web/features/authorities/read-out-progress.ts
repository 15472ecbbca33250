import { createEffect, untrack } from "solid-js";
import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import type { Authority } from "#shared/model/authority.ts";
import { TIME_LABEL } from "#shared/subjects/authorities/occupancy/wording.ts";
import { createFields } from "#web/ui/fields.tsx";
import { storage } from "#web/ui/storage.ts";
import type { Workplace } from "#web/workplace/workplace.ts";

const STORED_AS = "read-outs";
const MOST_KEPT = 20;
/** Manual 14.2.8: a Mis.71 commences at the time that is read out, so one left for longer is given the time again. */
const TIME_STANDS_MS = 5 * MINUTE_MS;

interface ReadOutProgress {
  /** The labels of the clauses that have been repeated correctly. */
  repeated: string[];
  /** What a Mis.71's "The time is" said when it was repeated. */
  readOutAt?: Instant;
  limit: string;
  das: "" | "set" | "none";
  relayedBy: string;
}

const allKept = () => storage.get<[key: string, progress: ReadOutProgress][]>(STORED_AS) ?? [];

/** A read-out's fields, which outlast its form: the controller may leave it to take another call. */
export function createReadOutProgress({ me, minute }: Workplace, { id, kind, prepared }: Authority) {
  const key = `${me.user}/${id}/${prepared.at}`;
  const kept = new Map(allKept()).get(key) ?? { repeated: [], limit: "", das: "", relayedBy: "" };
  const { values, set, bind } = createFields<ReadOutProgress>(kept);

  function mark(label: string, correct: boolean) {
    set({ repeated: [...values.repeated.filter((other) => other !== label), ...(correct ? [label] : [])] });
    if (kind === "occupancy" && label === TIME_LABEL)
      set({ readOutAt: correct ? (values.readOutAt ?? minute()) : undefined });
  }
  untrack(() => {
    if (kept.readOutAt !== undefined && minute() - kept.readOutAt > TIME_STANDS_MS) mark(TIME_LABEL, false);
  });
  createEffect(() => {
    const others = allKept().filter(([other]) => other !== key);
    storage.set(STORED_AS, [...others, [key, values]].slice(-MOST_KEPT));
  });
  return { values, bind, mark };
}
