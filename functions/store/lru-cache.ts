/** Keeps the results last asked for. Keys name content, so a result is never out of date. A failure is not kept. */
export class LruCache<T> {
  private readonly results = new Map<string, Promise<T>>();

  constructor(private readonly capacity: number) {}

  get(key: string, make: () => Promise<T>): Promise<T> {
    const result =
      this.results.get(key) ??
      make().catch((error: unknown) => {
        this.results.delete(key);
        throw error;
      });
    this.results.delete(key);
    this.results.set(key, result);
    const [oldest = key] = this.results.keys();
    if (this.results.size > this.capacity) this.results.delete(oldest);
    return result;
  }
}
