import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as Y from "yjs";
import { inkCount, inkEntries, inkUpdate } from "./ink.ts";

const day = Array.from({ length: 30 }, (_, position) => ({ position, fact: { at: "Ōtāhuhu", km: position / 10 } }));
const run = fc.tuple(fc.nat(day.length - 1), fc.integer({ min: 1, max: 12 }));

describe("ink as a Yjs array", () => {
  test("shuffled, repeated and overlapping runs always show the day up to its first gap", () => {
    fc.assert(
      fc.property(fc.array(run, { maxLength: 25 }), (runs) => {
        const doc = new Y.Doc();
        const sent = new Set();
        for (const [from, length] of runs) {
          const entries = day.slice(from, from + length);
          Y.applyUpdate(doc, inkUpdate(entries));
          for (const { position } of entries) sent.add(position);
          let unbroken = 0;
          while (sent.has(unbroken)) unbroken++;
          expect(inkEntries(doc, 0)).toEqual(day.slice(0, unbroken));
          expect(inkCount(Y.encodeStateVector(doc))).toBe(unbroken);
        }
        Y.applyUpdate(doc, inkUpdate(day.slice(inkCount(Y.encodeStateVector(doc)))));
        expect(inkEntries(doc, 0)).toEqual(day);
      }),
      { seed: 20270404, numRuns: 300 },
    );
  });

  test("an entry late in a long day travels without those before it", () => {
    expect(inkUpdate([{ position: 15_000 }]).length).toBeLessThan(50);
  });
});
