import type { Authority } from "#shared/model/authority.ts";
import { isCompulsoryStop, sameName } from "#shared/model/authority.ts";
import type { Bulletin } from "#shared/model/bulletin.ts";
import { inForce } from "#shared/model/bulletin.ts";
import type { Situation } from "#shared/model/command.ts";
import { standingWork } from "#shared/model/planned-work.ts";
import type { Stretch } from "#shared/network/track.ts";
import { isMain, outside } from "#shared/network/track.ts";

type Scene = Pick<Situation, "state" | "now">;

export const informationBulletin = ({ state, now }: Scene, number: string | undefined): Bulletin | undefined =>
  Object.values(state.bulletins).find(
    (one) =>
      one.kind === "information" && (one.id === number || sameName(one.number, number ?? "")) && inForce(one, now),
  );

/** Whether compulsory stop protection that a bulletin announces is plotted over all of an occupancy, for this time. */
export function isWithinItsSite({ holds }: Authority, bulletin: Bulletin, { state, now }: Scene): boolean {
  const sites = standingWork(state).filter(
    (work) => work.kind === "compulsory-stop" && work.bulletin === bulletin.id && work.from <= now && now < work.until,
  );
  const covering = ({ track }: Stretch) =>
    sites.filter(({ site }) => !site.main || site.main === track || !isMain(track));
  return holds.every(
    (held) =>
      outside(
        [held],
        covering(held).map(({ site }) => site.span),
      ).length === 0,
  );
}

/**
 * Manual 14.4.3: whether movements may be sent into an authority's limits, to be passed through its boards. That lasts
 * for as long as its bulletin is in force. Another diagram's bulletin is for that diagram to judge.
 */
export function isUnderBoards(authority: Authority, scene: Scene): boolean {
  if (authority.kind !== "occupancy" || !isCompulsoryStop(authority) || authority.movement === "proceeds") return false;
  return !!authority.home || !!informationBulletin(scene, authority.reference);
}
