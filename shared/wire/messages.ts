import { z } from "zod";
import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import type { Instant } from "#shared/base/units.ts";
import { type Room, roomSchema } from "./rooms.ts";

const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, "must be bytes");
const count = z.int().nonnegative();

const presenceSchema = z.object({
  type: z.literal("presence"),
  room: roomSchema,
  /** The Yjs client, and its awareness clock. */
  client: count,
  clock: count,
  /** A JSON object, or null from someone who is not, or no longer, to be shown. */
  state: z.string().max(WIRE_LIMITS.presenceCharacters).nullable(),
  /** From a newcomer: asks the others to answer with their own presence. */
  greeting: z.boolean().optional(),
  /** The connection whose greeting this answers. */
  to: z.string().max(200).optional(),
});

export const screenMessageSchema = z.discriminatedUnion("type", [
  /** Yjs sync step 1: asks for whatever the state vector lacks, and for changes from now on. */
  z.object({ type: z.literal("sync"), room: roomSchema, id: count, vector: bytes }),
  /** Asks for a snapshot of today's state, so that the screen need not fold the ink. */
  z.object({ type: z.literal("glimpse"), room: roomSchema, id: count }),
  z.object({ type: z.literal("update"), room: roomSchema, id: count, update: bytes }),
  z.object({
    type: z.literal("heartbeat"),
    id: count,
    rooms: z.array(z.object({ room: roomSchema, position: count })).max(WIRE_LIMITS.roomsOnConnection),
    /** Asks to go on being sent these rooms' changes. */
    renew: z.boolean(),
  }),
  presenceSchema,
]);

export type ScreenMessage = z.infer<typeof screenMessageSchema>;
export type FromScreen<Type> = Extract<ScreenMessage, { type: Type }>;

/** How far a room has got: ink counts the day's entries, pencil its stored updates. */
export interface RoomHead {
  position: number;
  /** Of ink's last entry. */
  hash?: string;
}

/** The refusal code for an update that builds on edits which the server lacks. Syncing again fixes it. */
export const MISSING_EDITS = "missing-edits";

export type ServerMessage =
  /** Yjs sync step 2. For pencil, `vector` is the server's own step 1, which asks for edits made offline. */
  | { type: "synced"; room: Room; id: number; update: Uint8Array; vector?: Uint8Array; head: RoomHead }
  /** The state after `count` entries, as gzipped JSON. The last of them is number `n`, and has this hash. */
  | { type: "glimpse"; room: Room; id: number; fold?: { packed: Uint8Array; count: number; n: number; hash: string } }
  | { type: "update"; room: Room; update: Uint8Array; position: number }
  /** No position if the server already had all of the update. */
  | { type: "saved"; room: Room; id: number; position?: number }
  /** Sending the same again would be refused again. */
  | { type: "refused"; room?: Room; id?: number; code: string; detail: string }
  /** The room could not be read. Asking again may work. */
  | { type: "failed"; room: Room; detail: string }
  | {
      type: "heartbeat";
      id: number;
      now: Instant;
      epoch: string;
      /** By room name. A room that could not be read is left out. */
      heads: Record<string, RoomHead>;
      /** The latest stamp of each topic. */
      notices: Record<string, string>;
    }
  | { type: "notice"; topic: string; stamp: string }
  | (Omit<FromScreen<"presence">, "to"> & { connection: string; user: string })
  | { type: "left"; connection: string }
  /** The sign-in behind this connection is no longer good. */
  | { type: "expired" };

export type FromServer<Type> = Extract<ServerMessage, { type: Type }>;
