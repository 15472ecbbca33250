import { walkOf } from "#shared/handover/walk.ts";
import type { Situation } from "#shared/model/command.ts";
import { isOpenHandover, isPrepared, sideOf } from "#shared/model/handover.ts";
import type { DemoOrder } from "./traffic.ts";

/** A stand-in's next step in each handover that it has a part in, so that one person can try one from either side. */
export function demoHandovers(situation: Situation): DemoOrder[] {
  const { state, who } = situation;
  const open = Object.values(state.handovers).filter(isOpenHandover);
  const steps = open.flatMap((handover): DemoOrder[] => {
    const side = sideOf(handover, who.user);
    const step = (command: string, more = {}) => [{ command, body: { handover: handover.id, ...more } }];
    if (!side || (handover.apart && side === "outgoing")) return [];
    if (!handover.prepared[side]) return step("confirm-preparation");
    if (!isPrepared(handover)) return [];
    const { current, signed } = walkOf(situation, handover);
    if (handover.process === "takeover")
      return current ? step("check-item", { item: current.id }) : step("accept-handover");
    if (side === "outgoing") {
      if (current) return current.stage === "to-brief" ? step("brief-item", { item: current.id }) : [];
      return signed ? [] : step("sign-off");
    }
    if (current) return current.stage === "to-repeat" ? step("repeat-item", { item: current.id }) : [];
    return signed ? step("accept-handover") : [];
  });
  const starts = Object.values(state.handoverRequests).flatMap(({ user, desk, areas: asked }): DemoOrder[] => {
    const areas = asked.filter(
      (area) => state.holders[area]?.user === who.user && !open.some((one) => one.areas.includes(area)),
    );
    const body = { areas, to: { user, desk }, process: "primary", recording: "Demo, not recorded" };
    return areas.length > 0 ? [{ command: "start-handover", body }] : [];
  });
  return [...steps, ...starts];
}
