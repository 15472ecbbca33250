/** Caches the most recently used results. Keys name content, so a result is never stale. A failure is not cached. */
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
