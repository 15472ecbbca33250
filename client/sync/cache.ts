import type { Doc } from "yjs";
import type { Room } from "#shared/wire/rooms.ts";

/** One document, kept in the browser as it changes. */
export interface CachedDoc {
  /** Settles once what was kept is in the document, or cannot be. True if the room was ever loaded in full. */
  restored: Promise<boolean>;
  /** Pencil edits that an earlier page left unsaved. */
  unsaved: number;
  markLoaded(): void;
  markUnsaved(edits: number): void;
  /** Stops keeping it. */
  close(): void;
  /** Stops keeping it, and removes what was kept. */
  erase(): void;
}

/** Where one user's sheets are kept between pages. None of it ever throws. */
export interface SheetCache {
  /** The epoch of what is kept, so that it can be shown before the server answers. */
  epoch(): string | undefined;
  /** Removes what was kept under any other. */
  setEpoch(epoch: string): void;
  keep(room: Room, doc: Doc): CachedDoc;
  roomsWithUnsavedPencil(): Room[];
}
