import { timeText } from "#shared/base/time/days.ts";
import { listText } from "#shared/base/words.ts";
import type { Authority, AuthorityOf, Warrant } from "#shared/model/authority.ts";
import type { LimitPair } from "#shared/model/authority-terms.ts";
import { limitsText } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { SWA_SITUATIONS } from "#shared/model/swa-situations.ts";
import { TRACK_NAMES, type Track } from "#shared/network/roads.ts";
import { blockedBetween, callsStillDue, startsOffTheMain } from "./reissue.ts";
import { awaitsCommencing } from "./rules/later-start.ts";

/** One term that a reissue adds, alters or drops. */
export interface ChangedTerm {
  term: string;
  was?: string;
  now?: string;
}

/** An authority's terms in words, by their names. One that it does not use is blank or missing. */
type TermWords = Record<string, string | false | undefined>;

const list = (names: readonly string[] = []) => listText(names);
const tracksText = (tracks: readonly Track[]) => list(tracks.map((track) => TRACK_NAMES[track]));
const pairText = (pair: LimitPair | undefined, joint: string) => pair && `${pair.from.name} ${joint} ${pair.to.name}`;

function blockingWords(authority: AuthorityOf<"permit" | "swa">): string {
  const between = blockedBetween(authority);
  if (!authority.blocking) return "not confirmed";
  return between ? `applied between ${between}` : "applied";
}

const warrantWords = (warrant: Warrant): TermWords => ({
  After: warrant.after && `${warrant.after.event} of ${warrant.after.of}`,
  Proceed: pairText(warrant.proceed, "to"),
  "Work between": pairText(warrant.workBetween, "and"),
  "Clauses 3 and 4 meet at": warrant.commonLimit,
  "Starts on": startsOffTheMain(warrant) ?? "main",
  Enter: warrant.enter,
  "Verified clear of": warrant.verifiedClearOf?.name,
  "Call at": list(callsStillDue(warrant).map(({ name }) => name)),
  "Shared with": list(warrant.sharedWith),
  "Disabled, with assistance from": warrant.disabled?.assistanceFrom.name,
  Groups: list(warrant.groups),
  "Other instructions": warrant.instructions,
});

const permitWords = (permit: AuthorityOf<"permit">): TermWords => ({
  Limits: limitsText(permit),
  Track: tracksText(permit.tracks),
  After: permit.after && `${permit.after.event} of ${permit.after.of}`,
  Reason: permit.reason,
  "Responsible for": list(permit.vehicles),
  "Special conditions": permit.conditions,
  Bulletin: permit.bulletin,
  Blocking: blockingWords(permit),
});

const swaWords = (swa: AuthorityOf<"swa">): TermWords => ({
  Situation: SWA_SITUATIONS[swa.situation].name,
  Limits: limitsText(swa),
  Track: tracksText([swa.track]),
  "Pass at Stop": swa.pass,
  "Intermediate signals": swa.intermediates,
  Points: swa.points,
  "Call clear of": swa.callClearOf,
  "Opposing train advised": swa.opposingAdvised?.train,
  "Following train": swa.followingStopped && `${swa.followingStopped.train} at ${swa.followingStopped.at}`,
  "Disabled train": swa.disabled?.train,
  Detonators: swa.disabled?.detonators,
  "Remove it to": swa.disabled?.removeTo,
  "Work area": swa.workArea?.officer,
  "Signal box": swa.signaller,
  Blocking: blockingWords(swa),
  "Other instructions": swa.instructions,
});

const instructionWords = (instruction: AuthorityOf<"instruction">): TermWords => ({
  Journey: pairText(instruction, "to"),
  "May work in either direction": instruction.movement === "works" && "yes",
  ...Object.fromEntries(
    instruction.crossings.map(({ train, at, berth }) => [
      `Cross ${train}`,
      `at ${at.name}${berth ? `, on the ${berth}` : ""}`,
    ]),
  ),
  "Other instructions": instruction.instructions,
});

function wordsOfKind(authority: Authority): TermWords {
  switch (authority.kind) {
    case "warrant":
      return warrantWords(authority);
    case "permit":
      return permitWords(authority);
    case "swa":
      return swaWords(authority);
    case "instruction":
      return instructionWords(authority);
    case "occupancy":
    case "vehicles":
      return { Limits: limitsText(authority) };
  }
}

function termWords(authority: Authority, { network, now }: Pick<Situation, "network" | "now">): TermWords {
  const { clearBy, departure } = authority;
  return {
    ...wordsOfKind(authority),
    Starts:
      authority.kind === "permit" &&
      awaitsCommencing(authority) &&
      timeText(authority.startsAt ?? now, now, network.timeZone),
    "Clear by": clearBy !== undefined && timeText(clearBy, now, network.timeZone),
    "Special bulletin": departure && `${departure.bulletin}, which sets aside ${departure.rule}`,
  };
}

/** How a draft's terms differ from those of the authority that it is to cancel. */
export function changedTerms(
  old: Authority,
  draft: Authority,
  scene: Pick<Situation, "network" | "now">,
): ChangedTerm[] {
  const before = termWords(old, scene);
  const after = termWords(draft, scene);
  return Object.keys({ ...before, ...after })
    .map((term) => ({ term, was: before[term] || undefined, now: after[term] || undefined }))
    .filter(({ was, now }) => was !== now);
}
