import type { Log } from "#functions/platform/platform.ts";

export type Outcome<Result> = { result: Result } | { failure: "error" | "timeout" };

/** Calls functions as the gateway does: all at once, in no order, and waiting only so long for each. */
export class Invocations {
  private readonly running = new Set<Promise<unknown>>();

  constructor(
    private readonly timeoutMs: number,
    private readonly log: Log,
  ) {}

  run<Result>(route: string, call: () => Promise<Result>): Promise<Outcome<Result>> {
    const outcome = new Promise<Outcome<Result>>((settle) => {
      const timer = setTimeout(() => {
        this.log("error", "A function timed out", { route });
        settle({ failure: "timeout" });
      }, this.timeoutMs);
      Promise.resolve()
        .then(call)
        .then((result) => settle({ result }))
        .catch((error) => {
          this.log("error", "A function failed", { route, error });
          settle({ failure: "error" });
        })
        .finally(() => clearTimeout(timer));
    });
    this.running.add(outcome);
    return outcome.finally(() => this.running.delete(outcome));
  }

  async finished(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running);
  }
}
