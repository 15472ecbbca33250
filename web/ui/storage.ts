const PREFIX = "plotline-kept/";
const ANSWERS = "plotline-answers";

/** A browser may forbid storage or run out of it. The page then works without. */
export function tryStorage<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export const storedKeys = (prefix: string): string[] =>
  (tryStorage(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(prefix));

/** Small values that outlast a reload, until sign-out. */
export const storage = {
  get: <T>(name: string): T | undefined => tryStorage(() => JSON.parse(localStorage.getItem(PREFIX + name) ?? "")),
  /** False if the browser would not store the value. */
  set: (name: string, value: unknown): boolean =>
    tryStorage(() => localStorage.setItem(PREFIX + name, JSON.stringify(value)) ?? true) ?? false,
  remove: (name: string): void => tryStorage(() => localStorage.removeItem(PREFIX + name)),
  namesUnder: (folder: string): string[] => storedKeys(PREFIX + folder).map((key) => key.slice(PREFIX.length)),
};

const answers = async () => caches.open(ANSWERS);
/** A desk reads a few answers for each diagram and day. */
const MOST_ANSWERS = 300;

/** The API's last answers, which may be large, for when it cannot be reached. */
export const cachedAnswers = {
  get: <T>(path: string): Promise<T | undefined> =>
    answers()
      .then(async (cache) => (await cache.match(path))?.json())
      .catch(() => undefined),
  set: (path: string, answer: unknown): Promise<void> =>
    answers()
      .then(async (cache) => {
        await cache.put(path, Response.json(answer));
        for (const oldest of (await cache.keys()).slice(0, -MOST_ANSWERS)) await cache.delete(oldest);
      })
      .catch(() => undefined),
};

export async function clearStorage(): Promise<void> {
  for (const name of storage.namesUnder("")) storage.remove(name);
  await (async () => caches.delete(ANSWERS))().catch(() => undefined);
}
