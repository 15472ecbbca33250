// The blocking on which an authority relies.

import type { Instant } from "#shared/base/units.ts";
import { type Authority, spanOf } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { sameOn } from "#shared/network/geography.ts";
import { lineOf } from "#shared/network/lookup.ts";
import { type SitedBox, sitedBoxes } from "#shared/subjects/signal-box/box.ts";
import { type Blocking, standingBlockings } from "#shared/subjects/signal-box/state.ts";

export const isBlocked = (authority: Authority): boolean => "blocking" in authority && !!authority.blocking;

/** The blocking that Signallers have been asked to provide for an authority. A reissue relies on the old one's too. */
export const blockingsFor = ({ id, cancels, issued }: Authority, state: DiagramState): Blocking[] =>
  standingBlockings(state).filter(
    ({ protects, released }) => protects && !released && (protects === id || (!issued && protects === cancels)),
  );

/** The switched-in boxes that govern entry to some limits. A box is taken to govern its station and each section beside it. */
export function boxesGoverning(authority: Authority, { state, network, diagram }: Situation): SitedBox[] {
  const { line, from, to } = spanOf(authority);
  return sitedBoxes(network).filter((box) => {
    const at = sameOn(network, line, box.point)?.metres;
    if (at === undefined || box.diagram !== diagram || !state.signalBoxes[box.id]) return false;
    const isInBetween = ({ metres }: { metres: number }) =>
      (at < metres && metres < from) || (to < metres && metres < at);
    return !lineOf(network, line).places.some(isInBetween);
  });
}

/** Blocking that was asked for before an authority was prepared cannot name it. */
export function blockingsReliedOn(authority: Authority, situation: Situation): Blocking[] {
  const { state } = situation;
  const unnamed = (authority.issued || !isBlocked(authority) ? [] : boxesGoverning(authority, situation))
    .flatMap(({ id }) => standingBlockings(state, id))
    .filter(({ protects, released }) => !protects && !released);
  return [...blockingsFor(authority, state), ...unnamed];
}

/** When the last of an authority's blocking went on: the controller's own, or a Signaller's. */
export function blockedSince(authority: Authority, situation: Situation): Instant | undefined {
  if (!isBlocked(authority)) return undefined;
  const applied = blockingsReliedOn(authority, situation).map(({ applied }) => applied?.at ?? situation.now);
  return Math.max(authority.prepared.at, ...applied);
}
