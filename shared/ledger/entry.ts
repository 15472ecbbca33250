import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { stringify } from "safe-stable-stringify";
import type { Day, Instant } from "#shared/base/units.ts";

export const ENTRY_FORMAT = 1;
/** The `previous` of a record's first entry. */
export const NO_HASH = "0".repeat(64);

export interface Author {
  user: string;
  name: string;
  desk?: string;
  centre?: string;
}

/** The author of a day's opening entry, and of what is done from the host's command line. */
export const PLOTLINE: Author = { user: "plotline", name: "Plotline" };

/** One entry of a record: a line of ink. Never changed once it is stored. */
export interface Entry<Fact = unknown> {
  format: typeof ENTRY_FORMAT;
  /** The record that it belongs to: a diagram's id, or the name of one that spans diagrams. */
  record: string;
  /** Its number in the record, from 1. */
  n: number;
  /** The day on which it was recorded. Never earlier than the entry before. */
  day: Day;
  /** Its place in that day. The opening entry is 0. */
  position: number;
  recordedAt: Instant;
  happenedAt: Instant;
  by: Author;
  command: string;
  fact: Fact;
  /** The id of what it created. */
  id?: string;
  /** Recorded, but of no effect until the area's holder accepts it. */
  waiting?: true;
  /** The sender's idempotency key, and a digest of the request that came with it. */
  request?: { key: string; digest: string };
  previous: string;
  hash: string;
}

/** JSON with sorted keys and no spaces, so that equal values are equal text. */
export const canonicalJson = (value: object): string => stringify(value);

/** SHA-256 of the canonical JSON, in hex. */
export const digestOf = (value: object): string => bytesToHex(sha256(utf8ToBytes(canonicalJson(value))));

export const hashOf = ({ hash: _, ...content }: Omit<Entry, "hash"> & { hash?: string }): string => digestOf(content);

export const sameJson = (a: object, b: object): boolean => canonicalJson(a) === canonicalJson(b);
