export const DESK_LIMITS = {
  /** Mergers and rebalancings that are open at once. */
  reallocations: 50,
  areasInReallocation: 50,
  /** One day of the Shift Log is read whole. Checks, answers and calls for help are never turned away by this. */
  notesInDay: 1000,
  auditsInDay: 200,
  registerLinesInDay: 5000,
  /** Standing at one signal box. */
  blockings: 30,
  switchingSteps: 20,
  /** Trains and track work that a Signaller acknowledges at once. */
  acknowledged: 1000,
} as const;
