import { OUR_RULE, Refusal, refuse } from "#shared/base/refusal.ts";
import {
  type Authority,
  directionOf,
  isForTrain,
  type Life,
  mayShare,
  sameAddressee,
  sharesUnder,
  sharesWith,
  standingAuthorities,
  workAreaOf,
} from "#shared/model/authority.ts";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import type { StateOnNetwork } from "#shared/model/presence/held.ts";
import { heldNow } from "#shared/model/presence/held.ts";
import { astrayFromNextDoor, strayedNow } from "#shared/model/presence/strayed.ts";
import { beyond, type Stretch, sharedTrack, trackText } from "#shared/network/track.ts";
import { sectionsOf } from "./doubts.ts";
import type { AuthorityKind } from "./kind.ts";
import { isClause8Unbacked, isClearOfIntermediate } from "./reported-ahead.ts";

interface Overlap {
  other: Authority;
  shared: Stretch[];
}

/** Manual 7.2, 14.2.9: a train that is let past a signal has the block section to itself, even if it is to stop short. */
function trackClaimed(authority: Authority, scene: StateOnNetwork): Stretch[] {
  const held = heldNow(authority, scene);
  const { movement, to } = authority;
  if (authority.kind !== "swa" || !authority.pass || movement !== "proceeds" || to.marker?.place) return held;
  return [...held, ...beyond(sectionsOf(scene.network, held), to.metres, directionOf(authority))];
}

/** The open authorities that hold any of the same track. */
export function overlapsOf(authority: Authority, scene: StateOnNetwork): Overlap[] {
  const held = heldNow(authority, scene);
  const claimed = trackClaimed(authority, scene);
  const sharedWith = (other: Authority) =>
    sameAddressee(authority, other)
      ? sharedTrack(held, heldNow(other, scene))
      : sharedTrack(claimed, trackClaimed(other, scene));
  return standingAuthorities(scene.state)
    .filter((other) => other.id !== authority.id)
    .map((other) => ({ other, shared: sharedWith(other) }))
    .filter(({ shared }) => shared.length > 0);
}

export function conflictWith(
  { other, shared }: Overlap,
  scene: StateOnNetwork,
  rule: string,
  remedy?: string,
): Refusal {
  const holds = other.issued ? "holds" : "is prepared, and reserves";
  const detail = `${titleOf(other)} (${limitsText(other)}) ${holds} ${trackText(scene.network, shared)}.`;
  const wait = other.issued ? `Wait until ${other.addressee.name} reports clear` : "Withdraw that one";
  return refuse(rule, "conflict", detail, {
    conflicts: [other.id],
    remedy: remedy ?? `${wait}, or keep these limits short of it.`,
  });
}

/** A gang that has strayed over a boundary has no reservation on this side of it. */
function requireNoneAstray(draft: Authority, situation: Situation): void {
  for (const other of astrayFromNextDoor(situation)) {
    const shared = sharedTrack(draft.holds, strayedNow(other, situation.network));
    const remedy = `${other.addressee.name} has called from outside its limits. Wait until it is back within them, or clear.`;
    if (shared.length > 0) throw conflictWith({ other, shared }, situation, OUR_RULE, remedy);
  }
}

/** Promise: no authority is granted over another's track unless a clause provides for just that. */
export function sharingOf<Draft extends Authority>(kind: AuthorityKind<Draft>, draft: Draft, situation: Situation) {
  requireNoneAstray(draft, situation);
  return overlapsOf(draft, situation).map((overlap): Life["sharing"][number] => {
    const { other, shared } = overlap;
    const verdict = other.id === draft.cancels ? "cancels" : kind.share(draft, other, shared, situation);
    if (verdict instanceof Refusal) throw verdict;
    if (!verdict) throw conflictWith(overlap, situation, kind.exclusiveUnder);
    return { authority: other.id, rule: verdict };
  });
}

/** Manual 9.4: two SWAs share track only while a Rail Protection Officer directs them. */
const haveLostTheirWorkArea = (a: Authority, b: Authority, { state }: StateOnNetwork) =>
  [a, b].every((one) => one.kind === "swa" && one.workArea && !workAreaOf(one, state));

/** Manual 9.3: a relief may take its disabled train back over track that the train's own authority had left behind. */
const relieves = (relief: Authority, other: Authority) =>
  relief.kind === "swa" && !!relief.disabled && isForTrain(other, relief.disabled.train);

/** Manual 5.3.1: a Mis.50 is let through a permit's limits only until that is commenced. */
const hasSinceCommenced = (permit: Authority, other: Authority) =>
  permit.kind === "permit" && permit.commenced !== undefined && other.kind === "instruction";

const wasAllowed = (a: Authority, b: Authority, scene: StateOnNetwork) =>
  (mayShare(a, b) || relieves(a, b) || relieves(b, a)) &&
  !haveLostTheirWorkArea(a, b, scene) &&
  !hasSinceCommenced(a, b) &&
  !hasSinceCommenced(b, a);

/** Manual 12.9.9, 7.2: one was let in behind another on a report that has since been struck out. */
function hasLostItsEvidence(behind: Authority, ahead: Authority, scene: StateOnNetwork): boolean {
  if (behind.kind === "warrant" && ahead.kind === "warrant") return isClause8Unbacked(behind, ahead, scene);
  return behind.kind === "swa" && sharesUnder("7.2", behind, ahead) && !isClearOfIntermediate(ahead, scene);
}

/**
 * Overlaps that no rule allows. They arise only from facts: a warrant written on paper, a call from a road that was not
 * given, or a train time that was struck through after another authority had relied on it.
 */
export const unprovidedOverlaps = (authority: Authority, scene: StateOnNetwork): Overlap[] =>
  overlapsOf(authority, scene).filter(
    ({ other }) =>
      !wasAllowed(authority, other, scene) ||
      hasLostItsEvidence(authority, other, scene) ||
      hasLostItsEvidence(other, authority, scene),
  );

/** At the issue, each overlap is judged again: trains have moved, and times may have been struck, since it was allowed. */
export function requireStillShared(
  draft: Authority,
  situation: Situation,
  kindOf: (authority: Authority) => AuthorityKind<Authority>,
): void {
  const kind = kindOf(draft);
  requireNoneAstray(draft, situation);
  for (const overlap of overlapsOf(draft, situation)) {
    const { other, shared } = overlap;
    if (!wasAllowed(draft, other, situation)) throw conflictWith(overlap, situation, kind.exclusiveUnder);
    if (other.id === draft.cancels) continue;
    const verdict = kind.share(draft, other, shared, situation);
    // The clause may be on the form of the one that was prepared second.
    const theirs = sharesWith(other, draft) && kindOf(other).share(other, draft, shared, situation);
    if (typeof verdict !== "string" && typeof theirs !== "string")
      throw verdict ?? conflictWith(overlap, situation, kind.exclusiveUnder);
  }
}

/**
 * For an authority that cannot be refused: only those of its overlaps that a clause provides for. Paper warrants may be
 * entered in any order, so the clause may be on the other one's form.
 */
export function grantedOverlaps<Draft extends Authority>(
  kind: AuthorityKind<Draft>,
  issued: Draft,
  situation: Situation,
) {
  const cameLater = (other: Authority): other is Draft =>
    other.kind === issued.kind && (other.issued?.at ?? 0) > (issued.issued?.at ?? Infinity);
  return overlapsOf(issued, situation).flatMap(({ other, shared }) => {
    const rule = cameLater(other)
      ? kind.share(other, issued, shared, situation)
      : kind.share(issued, other, shared, situation);
    return typeof rule === "string" ? { authority: other.id, rule } : [];
  });
}
