import { spanOf, standingOfKind } from "#shared/model/authority.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { toBeCommenced } from "../permit/kind.ts";
import type { Danger } from "./danger.ts";

/** Manual 5.3.1: a Mis.60 whose hours have begun, though nobody has found its limits clear and blocked them. */
export const permitsNotCommenced = (traffic: Traffic): Danger[] =>
  standingOfKind(traffic.state, "permit").flatMap((permit): Danger | [] => {
    const item = toBeCommenced(permit, traffic);
    return item && item.due <= traffic.now
      ? { ...item, about: permit.id, spans: [spanOf(permit)], evidence: "", isCurrent: true }
      : [];
  });
