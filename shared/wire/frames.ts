import { concatBytes } from "@noble/hashes/utils.js";
import { decodeAny, encodeAny, fromBase64, toBase64 } from "lib0/buffer";
import { z } from "zod";
import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import type { ScreenMessage, ServerMessage } from "./messages.ts";

const frameSchema = z
  .object({
    id: z.string().regex(/^[\w-]{1,40}$/),
    part: z.int().nonnegative(),
    of: z.int().positive(),
    data: z.base64(),
  })
  .refine(({ part, of }) => part < of);

/** Part number `part`, from 0, of the message that its sender calls `id`. */
export interface Frame {
  id: string;
  part: number;
  of: number;
  bytes: Uint8Array;
}

/** A message as text frames that API Gateway will carry. They may arrive in any order. */
export function toFrames(message: ScreenMessage | ServerMessage, id: string): string[] {
  const { bytesInFrame } = WIRE_LIMITS;
  const bytes = encodeAny(message);
  const of = Math.ceil(bytes.length / bytesInFrame);
  return Array.from({ length: of }, (_, part) =>
    JSON.stringify({ id, part, of, data: toBase64(bytes.subarray(part * bytesInFrame, (part + 1) * bytesInFrame)) }),
  );
}

/** Undefined for any other text, such as the gateway's own errors. */
export function parseFrame(text: string): Frame | undefined {
  try {
    const { data, ...frame } = frameSchema.parse(JSON.parse(text));
    return { ...frame, bytes: fromBase64(data) };
  } catch {
    return undefined;
  }
}

/** Decodes a message from its parts, given in order. Undefined if they cannot be decoded. */
export function joinParts(parts: Uint8Array[]): unknown {
  // A buffer of its own: a false length must not reach into the pool that Node's small buffers share.
  const whole = concatBytes(...parts);
  try {
    return decodeAny(whole);
  } catch {
    return undefined;
  }
}

/** A message that lost a frame never finishes, so only this many unfinished messages are kept. */
const MOST_UNFINISHED = WIRE_LIMITS.roomsOnConnection;

/** Puts messages together from frames that come interleaved, repeated and in any order. */
export class FrameJoiner {
  private readonly unfinished = new Map<string, Map<number, Uint8Array>>();

  /** The message, if this frame finishes one. */
  add({ id, part, of, bytes }: Frame): unknown {
    const parts = this.unfinished.get(id) ?? new Map<number, Uint8Array>();
    parts.set(part, bytes);
    this.unfinished.delete(id);
    if (parts.size === of) return joinParts([...parts].sort(([a], [b]) => a - b).map(([, each]) => each));
    this.unfinished.set(id, parts);
    const [stalest] = this.unfinished.keys();
    if (stalest && this.unfinished.size > MOST_UNFINISHED) this.unfinished.delete(stalest);
    return undefined;
  }
}
