import * as Y from "yjs";
import type { Entry } from "#shared/ledger/entry.ts";

/** Every function writes ink as this one Yjs client, so a day's k-th entry is always clock tick k. */
const INK_CLIENT = 0;

const linesOf = (doc: Y.Doc) => doc.getArray<string>("entries");

/** The update that adds consecutive entries of one day. It needs none of the entries before them. */
export function inkUpdate(entries: readonly Entry[]): Uint8Array {
  const scratch = new Y.Doc();
  scratch.clientID = INK_CLIENT;
  linesOf(scratch).push(new Array<string>(entries[0]?.position ?? 0).fill(""));
  const before = Y.encodeStateVector(scratch);
  linesOf(scratch).push(entries.map((entry) => JSON.stringify(entry)));
  return Y.encodeStateAsUpdate(scratch, before);
}

/** How many entries the holder of a state vector has. */
export const inkCount = (vector: Uint8Array): number => Y.decodeStateVector(vector).get(INK_CLIENT) ?? 0;

/** A document's entries from a position on. Those beyond a gap are held back until it is filled. */
export const inkEntries = (doc: Y.Doc, from: number): Entry[] =>
  linesOf(doc)
    .slice(from)
    .map((line) => JSON.parse(line));
