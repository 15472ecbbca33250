import { createSignal } from "solid-js";
import { Refusal } from "#shared/base/refusal.ts";

/**
 * Runs what the user has asked for, and holds on to the `Refusal` that it returns or throws. While it is busy another
 * run is dropped, unless runs are `overlapping`: those that each do something different.
 */
export function createAction<Args extends unknown[]>(work: (...args: Args) => unknown, { overlapping = false } = {}) {
  const [busy, setBusy] = createSignal(false);
  const [refusal, setRefusal] = createSignal<Refusal>();

  async function run(...args: Args): Promise<void> {
    if (busy() && !overlapping) return;
    setBusy(true);
    try {
      const outcome = await work(...args);
      setRefusal(outcome instanceof Refusal ? outcome : undefined);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      setRefusal(error);
    } finally {
      setBusy(false);
    }
  }
  return { run, busy, refusal, setRefusal, dismiss: () => setRefusal() };
}
