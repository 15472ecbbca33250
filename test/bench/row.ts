/** A real timetable, to use in place of the generated metro day. */
export interface Feed {
  file: string;
  date: string;
}

export interface Bench {
  feed: Feed | undefined;
  /** Runs when the row ends, however it ends. The last given runs first. */
  atEnd(tidy: () => unknown): void;
}

export interface Row {
  name: string;
  unit: string;
  /** Null if it depends on a peer's figure, and comes with the measurement. */
  target: number | null;
  measure(bench: Bench): Promise<{ value: number; met: boolean; [detail: string]: unknown }>;
}

const LONGEST_ROW_MS = 600_000;

const rounded = (result) =>
  JSON.parse(JSON.stringify(result, (_, value) => (typeof value === "number" ? Number(value.toFixed(3)) : value)));

/** A row that cannot be measured says why, and is not met. */
export async function runRow({ name, unit, target, measure }: Row, feed: Feed | undefined) {
  const started = performance.now();
  const tidying = [];
  const gaveUp = new Promise((_, reject) => {
    const timer = setTimeout(reject, LONGEST_ROW_MS, new Error(`It took over ${LONGEST_ROW_MS / 1000} s`));
    tidying.push(() => clearTimeout(timer));
  });
  const outcome = await Promise.race([measure({ feed, atEnd: (tidy) => tidying.push(tidy) }), gaveUp]).catch(
    (error) => ({ why: `Not measured: ${error.message}` }),
  );
  for (const tidy of tidying.reverse()) await Promise.resolve().then(tidy).catch(console.error);
  const seconds = Math.round((performance.now() - started) / 1000);
  return rounded({ name, value: null, target, met: false, unit, ...outcome, seconds });
}
