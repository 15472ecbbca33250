import { walkOf } from "#shared/handover/walk.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { Situation } from "#shared/model/command.ts";
import { type Handover, isPrepared, openHandovers, sideOf } from "#shared/model/handover.ts";
import { order } from "#shared/railway/commands.ts";

function nextStep(handover: Handover, situation: Situation): Order | undefined {
  const side = sideOf(handover, situation.who.user);
  const body = { handover: handover.id };
  if (!side || (handover.apart && side === "outgoing")) return undefined;
  if (!handover.prepared[side]) return order("confirm-preparation", body);
  if (!isPrepared(handover)) return undefined;
  const { current, signed } = walkOf(situation, handover);
  if (!current) {
    if (handover.process === "takeover") return order("accept-handover", body);
    if (side === "outgoing") return signed ? undefined : order("sign-off", body);
    return signed ? order("accept-handover", body) : undefined;
  }
  const itemBody = { ...body, item: current.id };
  if (handover.process === "takeover") return order("check-item", itemBody);
  if (side === "outgoing") return current.stage === "to-brief" ? order("brief-item", itemBody) : undefined;
  return current.stage === "to-repeat" ? order("repeat-item", itemBody) : undefined;
}

/** A stand-in's next step in each handover that it has a part in, so that one person can try one from either side. */
export function demoHandovers(situation: Situation): Order[] {
  const { state, who } = situation;
  const open = openHandovers(state);
  const starts = Object.values(state.handoverRequests).flatMap(({ user, desk, areas: asked }) => {
    const areas = asked.filter(
      (area) => state.holders[area]?.user === who.user && !open.some((one) => one.areas.includes(area)),
    );
    if (areas.length === 0) return [];
    return order("start-handover", { areas, to: { user, desk }, process: "primary", recording: "Demo, not recorded" });
  });
  return [...open.flatMap((handover) => nextStep(handover, situation) ?? []), ...starts];
}
