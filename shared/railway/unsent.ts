import { filterValues } from "#shared/base/records.ts";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import { releaseRequest } from "#shared/handover/release.ts";
import type { Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { CommandName } from "./commands.ts";
import { tryCommand } from "./try-command.ts";

/** A command that a browser has kept, because the server has not recorded it. */
export interface UnsentFact {
  diagram: string;
  command: CommandName;
  body: object;
  queuedAt: Instant;
  /** Why it will never be recorded. It stays in view until the user has dealt with it. */
  refused?: string;
}

export const RELEASE = "release-areas";

/** Releases that were made with no server. Until they are recorded, only the browser keeps their areas locked. */
export const unsentReleases = (unsent: readonly UnsentFact[]) =>
  unsent.flatMap(({ command, body, diagram, queuedAt, refused }) => {
    const release = command === RELEASE && releaseRequest.safeParse(body).data;
    return release ? { ...release, diagram, queuedAt, refused } : [];
  });

/** The diagram as the rules must see it in that browser: nobody holds what has been released. */
export function withLocks(state: DiagramState, unsent: readonly UnsentFact[]): DiagramState {
  const locked = unsentReleases(unsent).flatMap(({ areas }) => areas.map((area) => state.holders[area]));
  return locked.length === 0
    ? state
    : { ...state, holders: filterValues(state.holders, (one) => !locked.includes(one)) };
}

/** A diagram with its unsent times on it, and how many of them the rules allowed. Releases are left out. */
export function withUnsent(situation: Situation, facts: readonly UnsentFact[], lastEntry: number) {
  let { state } = situation;
  let unsent = 0;
  for (const fact of facts) {
    if (fact.diagram !== situation.diagram || fact.refused || fact.command === RELEASE) continue;
    const then = { ...situation, state, newId: `unsent-${unsent}` };
    const tried = attempt(() => tryCommand(fact, then, lastEntry + unsent + 1));
    if (tried instanceof Refusal) continue;
    state = tried.state;
    unsent++;
  }
  return { ...situation, state, unsent };
}
