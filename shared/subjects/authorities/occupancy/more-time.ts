import type { Refusal } from "#shared/base/refusal.ts";
import { timeText } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import { type Authority, type MoreTime, spanOf } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import { holds } from "#shared/model/duty.ts";
import { heldNow } from "#shared/model/presence/held.ts";
import { areasAlong } from "#shared/network/lookup.ts";
import type { Area } from "#shared/network/network.ts";
import { isSpot } from "#shared/network/track.ts";
import { notAgreed } from "../rules/desks.ts";
import { areasEnteredHere } from "../rules/reach.ts";

/** The request for more time that is waiting. Any extension uses it up, so each one is agreed afresh. */
export const moreTimeAsked = ({ moreTime, clearBy, ended }: Authority): MoreTime | undefined =>
  !ended && moreTime?.replaces === clearBy ? moreTime : undefined;

/** The areas of this diagram that an occupancy has yet to leave. Work on a boundary is either side's own business. */
export function areasStillOccupied(
  occupancy: Authority,
  scene: Pick<Situation, "state" | "network" | "diagram">,
): Area[] {
  if (isSpot(spanOf(occupancy))) return [];
  const held = heldNow(occupancy, scene);
  return areasEnteredHere(scene, occupancy).filter((area) => held.some((part) => areasAlong([area], part).length > 0));
}

/** The areas of this diagram, other than the sender's, whose controllers have not agreed to so late a time. */
export function areasYetToAgree(occupancy: Authority, clearBy: Instant, situation: Situation): Area[] {
  const asked = moreTimeAsked(occupancy);
  const agreed = asked && clearBy <= asked.clearBy ? asked.agreed : [];
  return areasStillOccupied(occupancy, situation).filter(
    (area) => !holds(situation, area) && !agreed.includes(area.id),
  );
}

/** For a screen, which has the neighbouring diagrams too: the same, on all that the occupancy enters. */
export const areasYetToAgreeAnywhere = (occupancy: Authority, clearBy: Instant, situation: Situation): Area[] => [
  ...areasYetToAgree(occupancy, clearBy, situation),
  ...occupancy.elsewhere.flatMap(({ diagram }) => {
    const state = situation.elsewhere[diagram];
    const reservation = state?.authorities[occupancy.id];
    return state && reservation ? areasYetToAgree(reservation, clearBy, { ...situation, diagram, state }) : [];
  }),
];

export function notAgreedToExtend(
  occupancy: Authority,
  clearBy: Instant,
  areas: Area[],
  situation: Situation,
): Refusal {
  const remedy =
    clearBy <= (moreTimeAsked(occupancy)?.clearBy ?? 0)
      ? "They have been asked. It is in their Attention list."
      : "Ask them for more time. It then appears in their Attention list.";
  return notAgreed(areas, timeText(clearBy, situation.now, situation.network.timeZone), remedy, situation);
}

/** Another controller agreed to the occupancy until a time, and planned their trains by it. */
export function requireAgreedToExtend(occupancy: Authority, clearBy: Instant, situation: Situation): void {
  const areas = areasYetToAgree(occupancy, clearBy, situation);
  if (areas.length > 0) throw notAgreedToExtend(occupancy, clearBy, areas, situation);
}
