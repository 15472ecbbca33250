import { openDB } from "lib0/indexeddb";
import { clearDocument, IndexeddbPersistence } from "y-indexeddb";
import type { Doc } from "yjs";
import type { CachedDoc, SheetCache } from "#client/sync/cache.ts";
import { DAY_MS, SECOND_MS } from "#shared/base/units.ts";
import { roomName, roomSchema } from "#shared/wire/rooms.ts";
import { storedKeys, tryStorage } from "#web/ui/storage.ts";

const SHEETS = "plotline-sheet/";
const EPOCHS = "plotline-epoch/";
const MAX_AGE_MS = 7 * DAY_MS;
/** IndexedDB can hang rather than fail. A sheet waits this long for it. */
const TIMEOUT_MS = 2 * SECOND_MS;

/** Each database has a note of the same name in localStorage, which can be listed and read at once. */
interface Note {
  openedAt: number;
  unsaved: number;
}

const withTimeout = <T>(work: Promise<T>): Promise<T | undefined> =>
  Promise.race([work.catch(() => undefined), new Promise<undefined>((resolve) => setTimeout(resolve, TIMEOUT_MS))]);

const noteOf = (name: string) => tryStorage<Note | null>(() => JSON.parse(localStorage.getItem(name) ?? "null"));

async function remove(name: string): Promise<void> {
  tryStorage(() => localStorage.removeItem(name));
  await withTimeout((async () => clearDocument(name))());
}

/** The browser's cache of one user's sheets. Hand it to a `Connection`. */
export function openCache(user: string): SheetCache {
  const owner = encodeURIComponent(user);
  let epoch = tryStorage(() => localStorage.getItem(EPOCHS + owner)) ?? undefined;
  const prefix = () => `${SHEETS}${owner}/${epoch}/`;
  // y-indexeddb never settles if its database cannot open, so a probe is opened first.
  const usable = withTimeout(openDB("plotline-probe", () => {}).then((database) => database.close() ?? true));
  for (const name of storedKeys(SHEETS)) {
    const note = noteOf(name);
    if (!note?.unsaved && Date.now() - (note?.openedAt ?? 0) > MAX_AGE_MS) void remove(name);
  }
  return {
    epoch: () => epoch,
    setEpoch(next) {
      epoch = next;
      tryStorage(() => localStorage.setItem(EPOCHS + owner, next));
      for (const name of storedKeys(`${SHEETS}${owner}/`)) if (!name.startsWith(prefix())) void remove(name);
    },
    keep: (room, doc) => keep(prefix() + roomName(room), doc, usable),
    roomsWithUnsavedPencil: () =>
      storedKeys(prefix())
        .filter((name) => noteOf(name)?.unsaved)
        .flatMap((name) => {
          const [kind, diagram, day] = name.slice(prefix().length).split("/");
          return roomSchema.safeParse({ kind, diagram, day }).data ?? [];
        }),
  };
}

function keep(name: string, doc: Doc, usable: Promise<boolean | undefined>): CachedDoc {
  const unsaved = noteOf(name)?.unsaved ?? 0;
  let persistence: IndexeddbPersistence | undefined;
  let closed = false;
  const markUnsaved = (edits: number) => {
    const note: Note = { openedAt: Date.now(), unsaved: edits };
    if (!closed) tryStorage(() => localStorage.setItem(name, JSON.stringify(note)));
  };
  const close = () => {
    closed = true;
    persistence?.destroy().catch(() => {});
  };
  const restore = async () => {
    if (!(await usable) || closed) return false;
    persistence = new IndexeddbPersistence(name, doc);
    await persistence.whenSynced;
    // Another tab signed out, or the browser cleared its data. Writing on would throw in the middle of an edit.
    for (const ending of ["versionchange", "close"]) persistence.db?.addEventListener(ending, close);
    return (await persistence.get("loaded")) === 1;
  };
  markUnsaved(unsaved);
  return {
    restored: withTimeout(restore()).then((loaded) => loaded === true),
    unsaved,
    markLoaded: () => void (closed || persistence?.set("loaded", 1).catch(() => {})),
    markUnsaved,
    close,
    erase() {
      close();
      void remove(name);
    },
  };
}

/** For signing out: removes every user's sheets from this browser, unsaved pencil included. Close connections first. */
export async function clearCache(): Promise<void> {
  for (const name of storedKeys(EPOCHS)) tryStorage(() => localStorage.removeItem(name));
  const databases = (await withTimeout((async () => indexedDB.databases())())) ?? [];
  const names = new Set([...storedKeys(SHEETS), ...databases.map(({ name }) => name ?? "")]);
  await Promise.all([...names].filter((name) => name.startsWith(SHEETS)).map(remove));
}
