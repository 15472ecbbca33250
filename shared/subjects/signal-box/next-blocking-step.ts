import type { Blocking } from "./state.ts";

type BlockingStep = "confirm-blocking" | "release-blocking" | "remove-blocking";

/** What a user may do next about a blocking. The Signaller applies and removes it, and the controller releases it. */
export function nextBlockingStep(
  { applied, released }: Blocking,
  user: { isSignaller: boolean; isController: boolean },
): BlockingStep | undefined {
  if (released) return user.isSignaller ? "remove-blocking" : undefined;
  if (user.isSignaller && !applied) return "confirm-blocking";
  return user.isController ? "release-blocking" : undefined;
}
