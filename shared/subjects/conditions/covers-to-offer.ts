import type { Condition } from "#shared/model/condition.ts";
import type { Run } from "#shared/network/timetable/run.ts";

/** Manual 2.6: the ways of advising many trains at once that a condition lacks. Only a metro has a metro operator. */
export const coversToOffer = ({ covers }: Condition, schedule: readonly Run[]) =>
  (["work-orders", "metro-operator"] as const)
    .filter((by) => !covers.some((cover) => cover.by === by))
    .filter((by) => by === "work-orders" || schedule.some(({ kind }) => kind === "metro"));
