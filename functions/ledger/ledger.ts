import { randomUUID } from "node:crypto";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { attempt, invalid, Refusal } from "#shared/base/refusal.ts";
import { dayOf } from "#shared/base/time/days.ts";
import type { Day, Instant } from "#shared/base/units.ts";
import {
  type Author,
  canonicalJson,
  digestOf,
  ENTRY_FORMAT,
  type Entry,
  hashOf,
  NO_HASH,
  PLOTLINE,
} from "#shared/ledger/entry.ts";
import { fold, OPEN_DAY, type Reducer, restoreState } from "#shared/ledger/reducer.ts";
import { logFailure, type Platform } from "../platform/platform.ts";
import { loadCheckpoint, saveCheckpoint } from "./checkpoints.ts";
import { type DayExtent, extentEndingAt, lastEntryBy, storedEntry } from "./days.ts";
import { advance, type Head, keyName, type Tip } from "./head.ts";

/** Each lost race means that another writer succeeded, so this many writers can wait on one record at once. */
const MAX_PASSES = 100;
const MAX_FAILED_PUTS = 3;
const MAX_CACHED_DAYS = 64;

/** What a decision wants written. */
type EntryDraft = Pick<Entry, "by" | "fact" | "id" | "waiting"> & { happenedAt?: Instant };

interface AppendRequest<State> {
  command: string;
  user: Author["user"];
  /** The request as it was sent. The same key with another request is an error. */
  body: unknown;
  key?: string;
  /** Pure, as it runs again after a lost race. It throws a `Refusal` to write nothing. */
  decide(state: State, next: { n: number; day: Day; now: Instant }): EntryDraft;
}

interface LedgerOptions<State extends object> {
  record: string;
  reducer: Reducer<State>;
  /** The day to which an instant belongs. UTC's, unless given. */
  dayAt?(now: Instant): Day | Promise<Day>;
  /** Called with entries once they are stored, to send them to screens. A failure here loses nothing. */
  announce?(entries: Entry[]): Promise<void>;
}

/** One hash-chained record, appended to by conditional write. Any number of these may share a record. */
export class Ledger<State extends object> {
  private head: Head<State> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private nextRead: Promise<Head<State>> | undefined;
  private readonly finishedDays = new Map<Day, DayExtent | undefined>();
  private readonly dayAt: (now: Instant) => Day | Promise<Day>;
  readonly record: string;

  constructor(
    private readonly platform: Platform,
    private readonly options: LedgerOptions<State>,
  ) {
    this.record = options.record;
    this.dayAt = options.dayAt ?? ((now) => dayOf(now, "UTC"));
  }

  /** The state and last entry as the store has them now. Callers share a read that has not yet begun. */
  current(): Promise<{ state: State; tip: Tip | undefined }> {
    this.nextRead ??= this.enqueue(() => {
      this.nextRead = undefined;
      return this.catchUp();
    });
    return this.nextRead;
  }

  /** Decides and writes one entry, or returns the entry that this key wrote before. */
  async append(proposal: AppendRequest<State>): Promise<Entry> {
    const written: Entry[] = [];
    try {
      const entry = await this.enqueue(() => this.decideAndWrite(proposal, written));
      if (!written.includes(entry)) written.push(entry);
      return entry;
    } finally {
      await this.publish(written);
    }
  }

  /** Puts today's opening entry if nobody has, so that a quiet day too shows what is in effect. */
  async openToday(): Promise<Tip> {
    const written: Entry[] = [];
    const tip = await this.enqueue(async () => {
      for (let pass = 0; pass < MAX_PASSES; pass++) {
        const head = await this.catchUp();
        const now = this.platform.clock();
        const day = await this.dayAt(now);
        if (head.tip && head.tip.day >= day) return head.tip;
        const opening = this.opening(head, day, now);
        await this.write(head, opening, written, fold(this.options.reducer, head.state, [opening]));
      }
      throw busy();
    });
    await this.publish(written);
    return tip;
  }

  /** Which entries were recorded on a day, if any were. */
  async extentOf(day: Day): Promise<DayExtent | undefined> {
    if (this.finishedDays.has(day)) return this.finishedDays.get(day);
    const tip = await this.openToday();
    const last = await lastEntryBy(this.platform.recordTable, this.record, tip, day);
    const extent = last?.day === day ? extentEndingAt(last) : undefined;
    if (this.finishedDays.size >= MAX_CACHED_DAYS) this.finishedDays.clear();
    if (day < tip.day) this.finishedDays.set(day, extent);
    return extent;
  }

  async entriesOn(day: Day): Promise<Entry[]> {
    const extent = await this.extentOf(day);
    return extent ? this.platform.recordTable.entries(this.record, extent.first, extent.first + extent.count - 1) : [];
  }

  /** Callers in one process run one at a time, so that they do not race each other for an entry number. */
  private enqueue<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /**
   * The first pass trusts the head in memory: if that is stale, the conditional write fails. A refusal writes
   * nothing, so it is given only from a head that was just checked.
   */
  private async decideAndWrite(proposal: AppendRequest<State>, written: Entry[]): Promise<Entry> {
    const { command, user, body } = proposal;
    const request = { key: proposal.key ?? randomUUID(), digest: digestOf({ command, body }).slice(0, 16) };
    let failedPuts = 0;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const trusted = pass === 0 ? this.head : undefined;
      const head = trusted ?? (await this.catchUp());
      const used = head.keys.get(keyName(user, request.key));
      if (used) return this.earlierEntry(used[0], request.digest);

      const now = this.platform.clock();
      const today = await this.dayAt(now);
      const { tip } = head;
      const entry =
        !tip || tip.day < today
          ? this.opening(head, today, now)
          : attempt(() => {
              const draft = proposal.decide(head.state, { n: tip.n + 1, day: tip.day, now });
              return this.chain(tip, { ...draft, command, request }, tip.day, now);
            });
      if (entry instanceof Refusal) {
        if (trusted) continue;
        throw entry;
      }
      // Folded before it is stored: an entry that cannot be read would stop the record for good.
      const state = fold(this.options.reducer, head.state, [entry]);
      try {
        if ((await this.write(head, entry, written, state)) && entry.request) return entry;
      } catch (error) {
        // The put may have succeeded. The next pass finds its key if so.
        if (++failedPuts >= MAX_FAILED_PUTS) throw error;
      }
    }
    throw busy();
  }

  private async earlierEntry(n: number, digest: string): Promise<Entry> {
    const entry = await storedEntry(this.platform.recordTable, this.record, n);
    if (entry.request?.digest === digest) return entry;
    throw invalid("key-reused", `This Idempotency-Key was used for a different request, recorded as entry ${n}.`);
  }

  private opening({ state, tip }: Head<State>, day: Day, now: Instant): Entry {
    const fact = this.options.reducer.carryOver(state, now);
    return this.chain(tip, { command: OPEN_DAY, by: PLOTLINE, fact }, day, now);
  }

  private chain(tip: Tip | undefined, draft: EntryDraft & Pick<Entry, "command" | "request">, day: Day, now: Instant) {
    const content: Omit<Entry, "hash"> = {
      ...draft,
      format: ENTRY_FORMAT,
      record: this.record,
      n: (tip?.n ?? 0) + 1,
      day,
      position: tip?.day === day ? tip.position + 1 : 0,
      recordedAt: now,
      happenedAt: draft.happenedAt ?? now,
      previous: tip?.hash ?? NO_HASH,
    };
    // Through JSON, so that this process folds exactly what every other will read.
    return JSON.parse(canonicalJson({ ...content, hash: hashOf(content) })) as Entry;
  }

  private async write(head: Head<State>, entry: Entry, written: Entry[], state: State): Promise<boolean> {
    if (!(await this.platform.recordTable.append(entry))) return false;
    this.head = advance(head, [entry], state);
    written.push(entry);
    return true;
  }

  private async publish(entries: Entry[]): Promise<void> {
    if (entries.length === 0) return;
    const { record, platform, head } = this;
    await this.options.announce?.(entries).catch(logFailure(platform, "Sending entries to screens", { record }));
    if (head && entries.some((entry) => entry.n % RECORD_LIMITS.entriesBetweenCheckpoints === 0))
      await saveCheckpoint(platform.workingTable, record, head).catch(
        logFailure(platform, "Saving a checkpoint", { record }),
      );
  }

  private async catchUp(): Promise<Head<State>> {
    const start = this.head ?? (await this.coldStart());
    const from = start.tip ? start.tip.n + 1 : await this.replayFrom();
    const entries = await this.platform.recordTable.entries(this.record, from);
    let previous = start.tip?.hash;
    for (const entry of entries) {
      if (previous && entry.previous !== previous)
        throw new Error(`The record of ${this.record} is broken at entry ${entry.n}.`);
      previous = entry.hash;
    }
    this.head = advance(start, entries, fold(this.options.reducer, start.state, entries));
    return this.head;
  }

  private async coldStart(): Promise<Head<State>> {
    const { workingTable, recordTable } = this.platform;
    const checkpoint = await loadCheckpoint(workingTable, this.record);
    const stored = checkpoint && (await recordTable.entry(this.record, checkpoint.tip.n));
    if (!checkpoint || stored?.hash !== checkpoint.tip.hash)
      return { state: this.options.reducer.empty(), tip: undefined, keys: new Map() };
    const state = restoreState(this.options.reducer, checkpoint.state);
    return { state, tip: checkpoint.tip, keys: new Map(checkpoint.keys) };
  }

  /** Where to start with no checkpoint: the opening of the day that holds the oldest unexpired idempotency key. */
  private async replayFrom(): Promise<number> {
    const { recordTable } = this.platform;
    const last = await recordTable.lastEntry(this.record);
    if (!last) return 1;
    let opening = await storedEntry(recordTable, this.record, last.n - last.position);
    while (opening.n > 1 && opening.recordedAt > last.recordedAt - RECORD_LIMITS.idempotencyKeyLastsMs) {
      const before = await storedEntry(recordTable, this.record, opening.n - 1);
      opening = await storedEntry(recordTable, this.record, before.n - before.position);
    }
    return opening.n;
  }
}

const busy = () => new Refusal(503, "busy", "The record is too busy to take this now. Nothing was changed: try again.");
