import type { Instant } from "#shared/base/units.ts";
import { useShift } from "#web/live/shift.ts";

/** Dates as "21 Dec 2026", in the railway's zone once there is a railway. */
export function useDateText(): (time: Instant) => string {
  const { edition } = useShift();
  return (time) =>
    new Date(time).toLocaleDateString("en-GB", {
      timeZone: edition.value()?.timeZone,
      day: "numeric",
      month: "short",
      year: "numeric",
    });
}
