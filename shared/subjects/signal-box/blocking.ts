import { z } from "zod";
import { DESK_LIMITS } from "#shared/base/limits/desks.ts";
import { idText, lineText, slugText } from "#shared/base/limits/text.ts";
import { invalid, OUR_RULE, pastLimit, refuse } from "#shared/base/refusal.ts";
import { clockTime } from "#shared/base/time/days.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { isOpen } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { command, type Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { requireHolderAt } from "#shared/model/duty.ts";
import { boxName, ownBox, registerTime, signalBoxOf, switchedIn, writeLine } from "./box.ts";
import { type Blocking, standingBlockings } from "./state.ts";

const blockingBody = z.strictObject({ blocking: idText });

function standingBlocking({ state }: Situation, id: string): Blocking {
  const blocking = state.blockings[id];
  if (!blocking || blocking.removed) throw invalid("unknown-blocking", "No such blocking stands.", "blocking");
  return blocking;
}

const endorse =
  (stage: "applied" | "released" | "removed", words: string) =>
  (state: DiagramState, fact: { blocking: string }, entry: Entry) => {
    const blocking = state.blockings[fact.blocking];
    if (!blocking) return;
    blocking[stage] = { by: entry.by.name, at: registerTime(entry.recordedAt) };
    blocking.revised = entry.n;
    writeLine(state, entry, { box: blocking.box, words: `${words}: ${blocking.what}` });
  };

export const requestBlocking = command({
  name: "request-blocking",
  summary: "Ask a Signaller to apply signal blocking, and to confirm it",
  permission: "control",
  changesDesks: true,
  body: z.strictObject({
    box: slugText,
    what: lineText.describe("The signals and points to block"),
    protects: idText.optional().describe("An authority. The blocking cannot be released while that is open"),
  }),
  decide(body, situation) {
    const { state, newId: id } = situation;
    requireHolderAt(situation, switchedIn(situation, body.box).box.point);
    const authority = body.protects === undefined ? undefined : state.authorities[body.protects];
    if (body.protects && !(authority && isOpen(authority)))
      throw invalid("unknown-authority", "No such authority is open on this diagram.", "protects");
    if (standingBlockings(state, body.box).length >= DESK_LIMITS.blockings)
      throw pastLimit(`At most ${DESK_LIMITS.blockings} blockings can stand at one signal box.`);
    return { fact: { ...body, id }, id };
  },
  apply(state, fact, entry) {
    state.blockings[fact.id] = {
      ...fact,
      asked: { by: entry.by.name, at: registerTime(entry.recordedAt) },
      revised: entry.n,
    };
    writeLine(state, entry, { box: fact.box, words: `Blocking asked for: ${fact.what}` });
  },
  describe: ({ box, protects }, say) => ({
    action: "Blocking requested",
    details: [boxName(box, say), protects && `to protect ${say.thing(protects)}`],
  }),
});

export const confirmBlocking = command({
  name: "confirm-blocking",
  summary: "Confirm to Train Control that signal blocking is applied",
  permission: "keep-register",
  changesDesks: true,
  body: blockingBody,
  decide(fact, situation) {
    const { box, applied, released } = standingBlocking(situation, fact.blocking);
    ownBox(situation, box);
    if (released) throw refuse(OUR_RULE, "blocking-released", "Train Control no longer needs that blocking.");
    if (applied) throw refuse(OUR_RULE, "already-applied", "That blocking is already confirmed.");
    return { fact };
  },
  apply: endorse("applied", "Blocking applied"),
  describe: ({ blocking }) => ({ action: "Blocking confirmed", about: blocking }),
});

export const releaseBlocking = command({
  name: "release-blocking",
  summary: "Tell a Signaller that signal blocking may be taken off",
  permission: "control",
  changesDesks: true,
  body: blockingBody,
  decide(fact, situation) {
    const { box, protects, released } = standingBlocking(situation, fact.blocking);
    requireHolderAt(situation, signalBoxOf(situation, box).point);
    if (released) throw refuse(OUR_RULE, "blocking-released", "That blocking is already released.");
    const authority = protects && situation.state.authorities[protects];
    if (authority && isOpen(authority))
      throw refuse(OUR_RULE, "still-protecting", `It protects ${titleOf(authority)}, which is still open.`, {
        conflicts: [authority.id],
      });
    return { fact };
  },
  apply: endorse("released", "Blocking released by Train Control"),
  describe: ({ blocking }) => ({ action: "Blocking released", about: blocking }),
});

export const removeBlocking = command({
  name: "remove-blocking",
  summary: "Confirm that signal blocking which Train Control has released is off",
  permission: "keep-register",
  changesDesks: true,
  body: blockingBody,
  decide(fact, situation) {
    const { box, released } = standingBlocking(situation, fact.blocking);
    ownBox(situation, box);
    if (!released) throw refuse(OUR_RULE, "not-released", "Train Control has not released that blocking.");
    return { fact };
  },
  apply: endorse("removed", "Blocking taken off"),
  describe: ({ blocking }) => ({ action: "Blocking removed", about: blocking }),
});

/** "Applied at 14:02 by Signaller 1" */
export function blockingStatus({ asked, applied, released, removed }: Blocking, zone: string): string {
  if (removed) return `Taken off at ${clockTime(removed.at, zone)} by ${removed.by}`;
  if (released) return `Released at ${clockTime(released.at, zone)}, not yet taken off`;
  if (applied) return `Applied at ${clockTime(applied.at, zone)} by ${applied.by}`;
  return `Asked for at ${clockTime(asked.at, zone)}, not yet confirmed`;
}

/** What Train Control is waiting for each Signaller on duty to do. */
export const signallerCalls = (state: DiagramState) =>
  standingBlockings(state).flatMap(({ box, what, applied, released }) => {
    const user = state.signalBoxes[box]?.signaller.user;
    if (!user || (applied && !released)) return [];
    return { user, box, text: `Train Control ${released ? "has released the" : "asks for"} blocking: ${what}` };
  });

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
