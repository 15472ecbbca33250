import { expect, test } from "vitest";
import { RateLimit } from "./rate-limit.ts";

test("a caller has its burst and then its rate, and saves up no more than a burst", () => {
  let ms = 0;
  const limit = new RateLimit({ burst: 3, perSecond: 2 }, () => ms);
  function taken(caller) {
    for (let count = 0; ; count++)
      try {
        limit.take(caller);
      } catch (refusal) {
        expect(refusal).toMatchObject({ status: 429, code: "too-fast" });
        return count;
      }
  }
  expect([taken("a"), taken("b")]).toEqual([3, 3]);
  ms += 1000;
  expect(taken("a")).toBe(2);
  ms += 60_000;
  expect(taken("a")).toBe(3);
});
