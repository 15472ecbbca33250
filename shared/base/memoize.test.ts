import { expect, test } from "vitest";
import { memoize, memoizePair } from "./memoize.ts";

test("a thing keeps its latest answer and no other, so a shift's forecasts do not pile up", () => {
  const [run, before, after] = [{}, {}, {}];
  const forecastOf = memoize((run, train) => ({ run, train }));
  const [first, second] = [forecastOf(run, before), forecastOf(run, after)];
  expect(forecastOf(run, after)).toBe(second);
  expect(forecastOf(run, before)).not.toBe(first);
});

test("a pair keeps its answer, however many others either is asked about with", () => {
  const [leg, ...others] = Array.from({ length: 20 }, () => ({}));
  const clashOf = memoizePair((a, b, zone) => ({ a, b, zone }));
  const clashes = others.map((other) => clashOf(leg, other, "UTC"));
  for (const [i, other] of others.entries()) expect(clashOf(leg, other, "UTC")).toBe(clashes[i]);
  expect(clashOf(leg, others[0], "Asia/Tokyo").zone).toBe("Asia/Tokyo");
});
