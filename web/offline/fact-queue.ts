import { RECORD_LIMITS } from "#shared/limits/record.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { HOUR_MS, type Instant } from "#shared/time/units.ts";
import { isPassing, newKey } from "../api/api.ts";
import type { Inked } from "../desk/workplace.ts";
import { Changing } from "../sync/watched.ts";
import { kept } from "./kept.ts";

export interface QueuedFact {
  /** Its idempotency key, which is why it can be sent from any tab, any number of times. */
  key: string;
  diagram: string;
  command: string;
  body: object;
  label: string;
  queuedAt: Instant;
  /** Why it will never be recorded. It stays in view until the user has dealt with it. */
  refused?: string;
}

const TOO_OLD = `It was not sent within ${RECORD_LIMITS.queuedForMs / HOUR_MS} hours. Check the sheet, and enter it again if it is missing.`;

/** One user's facts, kept in the browser from before they are first sent until the server has answered. */
export class FactQueue {
  /** Those that have had to wait, oldest first. */
  readonly waiting: Changing<readonly QueuedFact[]>;
  private readonly folder: string;
  private flushing = false;

  constructor(
    user: string,
    private readonly post: (fact: QueuedFact) => Promise<Inked | Refusal>,
    private readonly now: () => Instant,
  ) {
    this.folder = `fact/${encodeURIComponent(user)}/`;
    const stored = kept.namesUnder(this.folder).flatMap((name) => kept.get<QueuedFact>(name) ?? []);
    this.waiting = new Changing<readonly QueuedFact[]>(stored.sort((a, b) => a.queuedAt - b.queuedAt));
  }

  /** `reachable` false queues it without a try. So does anything still ahead of it. */
  async add(given: Omit<QueuedFact, "key" | "queuedAt">, reachable: boolean): Promise<Inked | Refusal | "queued"> {
    const fact = { ...given, body: { ...given.body, queued: true }, key: newKey(), queuedAt: this.now() };
    kept.set(this.folder + fact.key, fact);
    const answer = reachable && this.waiting.value.every(({ refused }) => refused) ? await this.try(fact) : "queued";
    if (answer === "queued") this.waiting.set([...this.waiting.value, fact]);
    else kept.remove(this.folder + fact.key);
    return answer;
  }

  /** Sends what waits, in order, until the server stops answering. */
  async flush(): Promise<void> {
    if (this.flushing) return;
    this.flushing = true;
    for (const fact of this.waiting.value.filter(({ refused }) => !refused)) {
      const tooOld = this.now() - fact.queuedAt > RECORD_LIMITS.queuedForMs;
      const answer = tooOld ? new Refusal(422, "too-old", TOO_OLD) : await this.try(fact);
      if (answer === "queued") break;
      if (answer instanceof Refusal) this.replace({ ...fact, refused: answer.message });
      else this.dismiss(fact);
    }
    this.flushing = false;
  }

  dismiss({ key }: QueuedFact): void {
    kept.remove(this.folder + key);
    this.waiting.set(this.waiting.value.filter((fact) => fact.key !== key));
  }

  private replace(changed: QueuedFact): void {
    kept.set(this.folder + changed.key, changed);
    this.waiting.set(this.waiting.value.map((fact) => (fact.key === changed.key ? changed : fact)));
  }

  private async try(fact: QueuedFact): Promise<Inked | Refusal | "queued"> {
    const answer = await this.post(fact);
    return answer instanceof Refusal && (isPassing(answer) || answer.status === 401) ? "queued" : answer;
  }
}
