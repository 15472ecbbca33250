import { Refusal } from "#shared/base/refusal.ts";
import { SECOND_MS } from "#shared/base/units.ts";

const MAX_CACHED_CALLERS = 10_000;

/** A token bucket for each caller, in one instance's memory. It stops a runaway program, and costs no read. */
export class RateLimit {
  private readonly buckets = new Map<string, { left: number; at: number }>();

  constructor(
    private readonly limit: { burst: number; perSecond: number },
    private readonly elapsedMs = () => performance.now(),
  ) {}

  take(caller: string): void {
    const { burst, perSecond } = this.limit;
    const at = this.elapsedMs();
    const before = this.buckets.get(caller) ?? { left: burst, at };
    const left = Math.min(burst, before.left + ((at - before.at) * perSecond) / SECOND_MS);
    if (left < 1)
      throw new Refusal(429, "too-fast", `More than ${perSecond} requests a second. Nothing was changed: try again.`);
    if (this.buckets.size >= MAX_CACHED_CALLERS) this.buckets.clear();
    this.buckets.set(caller, { left: left - 1, at });
  }
}
