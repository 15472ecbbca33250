import type { Awareness } from "y-protocols/awareness";
import type { Doc } from "yjs";
import type { Entry } from "#shared/ledger/entry.ts";
import type { InkRoom, InkSnapshot } from "./ink-room.ts";
import type { ReadonlyObservable } from "./observable.ts";
import type { PencilRoom } from "./pencil-room.ts";

/** Each `on...` returns a function that removes its listener. Closing removes them all. */
interface OpenRoom {
  /** True once the whole room has come, from the server or the cache. Until then, empty does not mean blank. */
  readonly loaded: ReadonlyObservable<boolean>;
  /** Why the room cannot be loaded. This clears by itself if a later try works. */
  readonly error: ReadonlyObservable<string | undefined>;
  close(): void;
}

export interface OpenInk extends OpenRoom {
  /** The day's entries so far, in order and with no gaps. The array grows in place. */
  readonly entries: readonly Entry[];
  onEntries(listener: (added: readonly Entry[]) => void): () => void;
  /** The room's entries were not the server's record. `entries` is empty, and fills again. */
  onReset(listener: () => void): () => void;
  /** For ink opened with `snapshotFirst`. Its entries are then put off until `fetchEntries`, or for two seconds. */
  onSnapshot(listener: (snapshot: InkSnapshot) => void): () => void;
  fetchEntries(): void;
}

export interface OpenPencil extends OpenRoom {
  readonly doc: Doc;
  /** Others see a screen once it sets a local state. The server adds `user` and `name` to it. */
  readonly awareness: Awareness;
  /** Why pencil was last refused. It clears when a later edit is saved. */
  readonly refusal: ReadonlyObservable<string | undefined>;
  /** `doc` and `awareness` are new objects: whatever was bound to the old ones must bind again. */
  onReplaced(listener: () => void): () => void;
}

/** One opener's hold on a room that others may share. */
function hold(room: InkRoom | PencilRoom, release: () => void) {
  const stops = [release];
  const untilClosed =
    <Listener>(add: (listener: Listener) => () => void) =>
    (listener: Listener) => {
      const stop = add(listener);
      stops.push(stop);
      return stop;
    };
  const close = () => {
    for (const stop of stops.splice(0).reverse()) stop();
  };
  return { untilClosed, open: { loaded: room.loaded, error: room.error, close } };
}

export function holdInk(room: InkRoom, release: () => void): OpenInk {
  const { untilClosed, open } = hold(room, release);
  return {
    ...open,
    get entries() {
      return room.entries;
    },
    onEntries: untilClosed(room.added.add),
    onReset: untilClosed(room.reset.add),
    onSnapshot: untilClosed(room.snapshots.add),
    fetchEntries: () => room.unpause(),
  };
}

export function holdPencil(room: PencilRoom, release: () => void): OpenPencil {
  const { untilClosed, open } = hold(room, release);
  return {
    ...open,
    get doc() {
      return room.doc;
    },
    get awareness() {
      return room.awareness;
    },
    refusal: room.refusal,
    onReplaced: untilClosed(room.replaced.add),
  };
}
