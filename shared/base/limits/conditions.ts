import { DAY_MS } from "../units.ts";

/** Conditions, bulletins, planned work and the margin. A count "in a day" includes what the day opened with. */
export const CONDITION_LIMITS = {
  conditionsInDay: 500,
  /** An emergency is never refused for this limit. */
  conditionsInEffect: 100,
  emergenciesInDay: 100,
  actionsOfCondition: 20,
  changesOfCondition: 50,
  adviceOfCondition: 2000,
  bulletins: 100,
  plannedWork: 300,
  alterationsOfWork: 10,
  /** How far ahead work may be planned and a bulletin may run. */
  plannedAheadMs: 400 * DAY_MS,
  marginNotesInDay: 1000,
  waitingNotes: 50,
  callsInDay: 5000,
  delayMinutes: 24 * 60,
} as const;
