import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import { FrameJoiner, joinParts, parseFrame, toFrames } from "./frames.ts";
import { screenMessageSchema } from "./messages.ts";

const SEEDED = { seed: 20270404 };
const room = { kind: "pencil", diagram: "midland", day: "2027-04-04" };
const updateOf = (size, id = 1) => ({
  type: "update",
  room,
  id,
  update: Uint8Array.from({ length: size }, (_, index) => (index * 31 + id) % 251),
});
const nearAFrameBoundary = fc
  .tuple(fc.nat(3), fc.integer({ min: -120, max: 20 }))
  .map(([frames, over]) => Math.max(0, frames * WIRE_LIMITS.bytesInFrame + over));
const comparable = ({ update, ...rest }) => ({ ...rest, update: Buffer.from(update).toString("hex") });

describe("frames", () => {
  test("every frame of the largest update is text under API Gateway's 32 KB, and there are few enough", () => {
    const frames = toFrames(updateOf(WIRE_LIMITS.pencilUpdateBytes), "x".repeat(40));
    expect(Math.max(...frames.map((frame) => Buffer.byteLength(frame)))).toBeLessThan(32_000);
    expect(frames.length).toBeLessThanOrEqual(WIRE_LIMITS.framesInUpload);
  });

  test("messages come out whole however their frames are interleaved and repeated", () => {
    const deliveries = fc.array(nearAFrameBoundary, { minLength: 1, maxLength: 3 }).chain((sizes) => {
      const messages = sizes.map((size, id) => updateOf(size, id));
      const frames = messages.flatMap((message) => toFrames(message, `m${message.id}`));
      const withRepeats = [...frames, ...frames.filter((_, index) => index % 3 === 0)];
      return fc.tuple(fc.constant(messages), fc.shuffledSubarray(withRepeats, { minLength: withRepeats.length }));
    });
    fc.assert(
      fc.property(deliveries, ([messages, frames]) => {
        const joiner = new FrameJoiner();
        const joined = frames.flatMap((text) => joiner.add(parseFrame(text)) ?? []);
        expect(new Set(joined.map(({ id }) => id)).size).toBe(messages.length);
        for (const message of joined) expect(comparable(message)).toEqual(comparable(messages[message.id]));
      }),
      { ...SEEDED, numRuns: 40 },
    );
  });

  test("a message that lacks a frame gives nothing", () => {
    const joiner = new FrameJoiner();
    const [, ...rest] = toFrames(updateOf(60_000), "a");
    expect([...rest, ...rest].map((text) => joiner.add(parseFrame(text)))).toEqual(Array(4).fill(undefined));
  });

  test.each([
    '{"message":"Internal server error","connectionId":"abc","requestId":"def"}',
    '{"id":"a","part":1,"of":1,"data":""}',
    '{"id":"a/b","part":0,"of":1,"data":""}',
    '{"id":"a","part":0,"of":1,"data":"not base64"}',
    "null",
    "",
  ])("%j is not a frame", (text) => {
    expect(parseFrame(text)).toBeUndefined();
  });

  test("a damaged message is read as a well-formed one or as none, and never throws", () => {
    const { bytes } = parseFrame(toFrames(updateOf(20), "a")[0]);
    const damage = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const outcomes = new Set();
    fc.assert(
      fc.property(damage, (changes) => {
        const damaged = Uint8Array.from(bytes);
        for (const [index, byte] of changes) damaged[index] = byte;
        outcomes.add(screenMessageSchema.safeParse(joinParts([damaged])).success);
      }),
      { ...SEEDED, numRuns: 2000 },
    );
    expect(outcomes).toEqual(new Set([true, false]));
  });
});
