export interface EngineAnswer {
  statusCode: number;
  body: Buffer;
}

const LARGEST_ANSWER_BYTES = 64_000;
const MAX_BYTES = 4_000_000;

/**
 * The engine's answers to reads, each kept until its partition is written. Nearly every read asks whether anything is
 * new, and nearly always nothing is. Every write passes through here, from any process, so a kept answer is exact.
 */
export class KeptAnswers {
  private readonly partitions = new Map<string, Map<string, EngineAnswer>>();
  private readonly writes = new Set<{ partition: string | undefined }>();
  private bytes = 0;

  async read(partition: string, question: string, ask: () => Promise<EngineAnswer>): Promise<EngineAnswer> {
    for (const write of this.writes) if ((write.partition ?? partition) === partition) return ask();
    const answers = this.partitions.get(partition) ?? new Map<string, EngineAnswer>();
    this.partitions.set(partition, answers);
    const kept = answers.get(question);
    if (kept) return kept;
    // A write that begins meanwhile drops `answers`, so what is added to them then is never found.
    const answer = await ask();
    if (answer.statusCode !== 200 || answer.body.length > LARGEST_ANSWER_BYTES) return answer;
    answers.set(question, answer);
    this.bytes += question.length + answer.body.length;
    if (this.bytes > MAX_BYTES) this.dropAll();
    return answer;
  }

  /** With no partition, the write may be to any. */
  async write<T>(partition: string | undefined, work: () => T): Promise<Awaited<T>> {
    const write = { partition };
    this.writes.add(write);
    if (partition === undefined) this.dropAll();
    else this.partitions.delete(partition);
    try {
      return await work();
    } finally {
      this.writes.delete(write);
    }
  }

  private dropAll(): void {
    this.partitions.clear();
    this.bytes = 0;
  }
}
