/** By nearest rank, so it is always a figure that was measured. */
export function percentile(samples: number[], share: number): number {
  if (samples.length === 0) throw new Error("There were no samples.");
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * share) - 1];
}

export const median = (samples: number[]) => percentile(samples, 0.5);
export const p95 = (samples: number[]) => percentile(samples, 0.95);
export const sum = (samples: number[]) => samples.reduce((total, each) => total + each, 0);
export const spread = (samples: number[]) => ({
  median: median(samples),
  p95: p95(samples),
  p99: percentile(samples, 0.99),
  worst: percentile(samples, 1),
});

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}
