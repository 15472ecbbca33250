export const DESK_LIMITS = {
  /** Mergers and rebalancings that are open at once. */
  reallocations: 50,
  areasInReallocation: 50,
  /** A day of the Shift Log is read whole. Checks, answers and calls for help do not count against this. */
  notesInDay: 1000,
  auditsInDay: 200,
  registerLinesInDay: 5000,
  /** Blockings that stand at one signal box. */
  blockings: 30,
  switchingSteps: 20,
  /** Trains and track work that a Signaller acknowledges at once. */
  acknowledged: 1000,
} as const;
