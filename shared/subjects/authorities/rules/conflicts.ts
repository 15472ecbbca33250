import { Refusal, refuse } from "#shared/base/refusal.ts";
import { type Authority, type Life, mayShare, standingAuthorities, workAreaOf } from "#shared/model/authority.ts";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import type { StateOnNetwork } from "#shared/model/presence/held.ts";
import { heldNow } from "#shared/model/presence/held.ts";
import { type Stretch, sharedTrack, trackText } from "#shared/network/track.ts";
import type { AuthorityKind } from "./kind.ts";

interface Overlap {
  other: Authority;
  shared: Stretch[];
}

/** The open authorities that hold any of the same track. */
function overlapsOf(authority: Authority, scene: StateOnNetwork): Overlap[] {
  const held = heldNow(authority, scene);
  return standingAuthorities(scene.state)
    .filter((other) => other.id !== authority.id)
    .map((other) => ({ other, shared: sharedTrack(held, heldNow(other, scene)) }))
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

/** Promise: no authority is granted over another's track unless a clause provides for just that. */
export function sharingOf<Draft extends Authority>(kind: AuthorityKind<Draft>, draft: Draft, situation: Situation) {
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

/**
 * Overlaps that no rule allowed. They arise only from facts: a warrant written on paper, or a train time that was
 * struck through after another authority had relied on it.
 */
export const unprovidedOverlaps = (authority: Authority, scene: StateOnNetwork): Overlap[] =>
  overlapsOf(authority, scene).filter(
    ({ other }) => !mayShare(authority, other) || haveLostTheirWorkArea(authority, other, scene),
  );

/** For an authority that cannot be refused: only those of its overlaps that a clause provides for. */
export const grantedOverlaps = <Draft extends Authority>(
  kind: AuthorityKind<Draft>,
  draft: Draft,
  situation: Situation,
) =>
  overlapsOf(draft, situation).flatMap(({ other, shared }) => {
    const rule = kind.share(draft, other, shared, situation);
    return typeof rule === "string" ? { authority: other.id, rule } : [];
  });
