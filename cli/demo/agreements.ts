import { toInstantText } from "#shared/base/time/schemas.ts";
import type { Order } from "#shared/ledger/command.ts";
import { standingAuthorities } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import { areasHeldBy } from "#shared/model/duty.ts";
import { order } from "#shared/railway/commands.ts";
import { areasStillOccupied, moreTimeAsked } from "#shared/subjects/authorities/occupancy/more-time.ts";

/** A stand-in agrees to whatever another controller asks of its areas. The rules refuse what would be unsafe. */
export function demoAgreements(situation: Situation): Order[] {
  const own = areasHeldBy(situation.state, situation.who.user);
  return standingAuthorities(situation.state).flatMap((authority): Order[] => {
    if (authority.awaiting.some((area) => own.includes(area)))
      return [order("agree-authority", { authority: authority.id })];
    const asked = moreTimeAsked(authority);
    if (!asked) return [];
    const isAsked = areasStillOccupied(authority, situation).some(
      ({ id }) => own.includes(id) && !asked.agreed.includes(id),
    );
    return isAsked
      ? [order("agree-extension", { authority: authority.id, clearBy: toInstantText(asked.clearBy) })]
      : [];
  });
}
