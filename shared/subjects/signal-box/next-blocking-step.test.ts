import { expect, test } from "vitest";
import { nextBlockingStep } from "./blocking.ts";

test.each([
  ["asked for", {}, "confirm-blocking", "release-blocking"],
  ["applied", { applied: {} }, undefined, "release-blocking"],
  ["released", { applied: {}, released: {} }, "remove-blocking", undefined],
])("once blocking is %s, each end has its own step", (_, blocking, signallers, controllers) => {
  expect(nextBlockingStep(blocking, { isSignaller: true, isController: false })).toBe(signallers);
  expect(nextBlockingStep(blocking, { isSignaller: false, isController: true })).toBe(controllers);
});
