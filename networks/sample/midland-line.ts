import { estimated, line, published, recalled, SWITCH_LOCKED } from "./notation.ts";

/** Crossing stations and safe-working systems follow local instruction L6.2. The speeds are estimates. */
export const midlandLine = line({
  id: "midland",
  name: "Midland Line",
  up: "falling",
  places: [
    published(0, "Rolleston", { loop: true, yard: true }),
    // Manual 6.7 gives only the stations that each of its four sidings is between.
    estimated(2, "Westland Milk Products Siding", SWITCH_LOCKED),
    estimated(4, "MetroPort Siding", SWITCH_LOCKED),
    recalled(24.8, "Darfield", { loop: true }),
    estimated(31, "Racecourse Hill Siding", SWITCH_LOCKED),
    published(48.63, "Springfield", { loop: true }),
    published(63.58, "Staircase", { loop: true }),
    published(81.05, "Craigieburn", { loop: true }),
    published(92.53, "Cass", { loop: true }),
    published(102.3, "Cora Lynn", { loop: true }),
    published(116.09, "Arthur's Pass", { loop: true }),
    published(130.06, "Otira", { loop: true }),
    published(137.72, "Aickens", { loop: true }),
    published(148.03, "Jackson", { loop: true }),
    published(163.82, "Rotomanu", { loop: true }),
    published(174.93, "Moana", { loop: true }),
    published(189.35, "Kokiri", { loop: true }),
    estimated(191, "Phoenix Meat Company Siding", SWITCH_LOCKED),
    published(197.26, "Stillwater", { loop: true }),
  ],
  mains: [[0, 1]],
  speeds: [
    [0, 80, 70],
    [48.63, 60, 50],
    [116.09, 40, 40],
    [130.06, 70, 60],
  ],
  systems: [
    [0, "midland"],
    [116.09, "automatic"],
    [130.06, "midland"],
  ],
});
