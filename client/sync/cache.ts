import type { Doc } from "yjs";
import type { Room } from "#shared/wire/rooms.ts";

/** One document, cached in the browser as it changes. */
export interface CachedDoc {
  /** Settles once the cached content is in the document, or cannot be. True if the room was ever loaded in full. */
  restored: Promise<boolean>;
  /** Pencil edits that an earlier page left unsaved. */
  unsaved: number;
  markLoaded(): void;
  markUnsaved(edits: number): void;
  /** Stops caching the document. */
  close(): void;
  /** Stops caching the document, and removes what was cached. */
  erase(): void;
}

/** Where one user's sheets are cached between page loads. No method ever throws. */
export interface SheetCache {
  /** The epoch of the cached sheets, so that they can be shown before the server answers. */
  epoch(): string | undefined;
  /** Removes what was cached under any other epoch. */
  setEpoch(epoch: string): void;
  keep(room: Room, doc: Doc): CachedDoc;
  roomsWithUnsavedPencil(): Room[];
}
