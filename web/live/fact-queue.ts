import { Observable } from "#client/sync/observable.ts";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { HOUR_MS, type Instant } from "#shared/base/units.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { CommandName } from "#shared/railway/commands.ts";
import { RELEASE, type UnsentFact } from "#shared/railway/unsent.ts";
import type { Receipt } from "#shared/wire/api/route.ts";
import { storage } from "#web/ui/storage.ts";
import { isRetryable, newKey } from "./api.ts";

export interface QueuedFact extends UnsentFact {
  /** The idempotency key, so the fact can be sent from any tab, any number of times. */
  key: string;
  label: string;
}

const TOO_OLD = `It was not sent within ${RECORD_LIMITS.queuedForMs / HOUR_MS} hours. Check the sheet, and enter it again if it is missing.`;

/** One user's facts, kept in the browser from before they are first sent until the server has answered. */
export class FactQueue {
  /** The facts that have had to wait, oldest first. */
  readonly waiting: Observable<readonly QueuedFact[]>;
  private readonly folder: string;
  private flushing = false;

  constructor(
    user: string,
    private readonly post: (fact: QueuedFact) => Promise<Receipt | Refusal>,
    private readonly now: () => Instant,
  ) {
    this.folder = `fact/${encodeURIComponent(user)}/`;
    const stored = storage.namesUnder(this.folder).flatMap((name) => storage.get<QueuedFact>(name) ?? []);
    this.waiting = new Observable<readonly QueuedFact[]>(stored.sort((a, b) => a.queuedAt - b.queuedAt));
  }

  /** The fact is queued without a try if the server is not `reachable`, or if others are waiting. */
  async add(
    given: Order & Pick<QueuedFact, "diagram" | "label">,
    reachable: boolean,
  ): Promise<Receipt | Refusal | "queued"> {
    const command = given.command as CommandName;
    const fact = { ...given, command, body: { ...given.body, queued: true }, key: newKey(), queuedAt: this.now() };
    storage.set(this.folder + fact.key, fact);
    const answer = reachable && this.waiting.value.every(({ refused }) => refused) ? await this.try(fact) : "queued";
    if (answer === "queued") this.waiting.set([...this.waiting.value, fact]);
    else storage.remove(this.folder + fact.key);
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

  /** The other installation may be working released areas already, so the server hears of that before anything else. */
  putReleasesFirst(): void {
    const isRelease = ({ command }: QueuedFact) => Number(command === RELEASE);
    this.waiting.set(this.waiting.value.toSorted((a, b) => isRelease(b) - isRelease(a)));
  }

  dismiss({ key }: QueuedFact): void {
    storage.remove(this.folder + key);
    this.waiting.set(this.waiting.value.filter((fact) => fact.key !== key));
  }

  private replace(changed: QueuedFact): void {
    storage.set(this.folder + changed.key, changed);
    this.waiting.set(this.waiting.value.map((fact) => (fact.key === changed.key ? changed : fact)));
  }

  private async try(fact: QueuedFact): Promise<Receipt | Refusal | "queued"> {
    const answer = await this.post(fact);
    return answer instanceof Refusal && (isRetryable(answer) || answer.status === 401) ? "queued" : answer;
  }
}
