import type { Instant } from "#shared/base/units.ts";
import type { Site } from "#shared/network/site.ts";
import { CONDITION_KINDS, type ConditionKindId } from "./condition-kinds.ts";
import type { DiagramState } from "./diagram-state.ts";
import type { Particulars } from "./particulars.ts";

/** Manual 2.6: one Ⓐ. */
export interface Advice {
  /** The journey's id: tomorrow's train of the same number has not been told. */
  train: string;
  number: string;
  at: Instant;
  entry: number;
}

/** Manual 2.6: trains that start from now on learn of it another way. */
export interface Cover {
  by: "work-orders" | "metro-operator";
  at: Instant;
  /** Those that had already started, and so must still be told. */
  enRoute: { train: string; number: string }[];
}

export interface OpenAction {
  text: string;
  /** Present on a timer, which stops when the condition ends. */
  due?: Instant;
  done?: { at: Instant; by: string };
}

export interface Condition {
  id: string;
  kind: ConditionKindId;
  /** Only an emergency may lack one, until somebody knows where it is. */
  site?: Site;
  from: Instant;
  /** When it ends by itself, for a kind that has no clearance. */
  lapses?: Instant;
  particulars: Particulars;
  /** What the particulars were before each change, oldest first. */
  formerly: Particulars[];
  /** The id of the bulletin that it plots. */
  bulletin?: string;
  advised: Advice[];
  covers: Cover[];
  /** The entry that last changed what trains must be told. Advice given before it no longer counts. */
  stated: number;
  actions: OpenAction[];
  logNumber?: string;
  ncmTold?: Instant;
  /** Manual 2.4: a heat alarm has returned to normal, and the restriction stands. */
  eased?: Instant;
  /** Manual 3.6: `by` is who said that the line is clear and safe, and `subjectTo` the restriction that came with it. */
  cleared?: { at: Instant; by?: string; subjectTo?: string };
  /** Manual 2.1: drawn in error, and still visible. */
  struck?: { at: Instant; reason: string };
  revised: number;
}

/** Neither cleared nor struck through. A condition that lapses stays open for the day: `inEffect` takes a time. */
export const isOpenCondition = (condition: Condition): boolean => !condition.cleared && !condition.struck;

export const inEffect = (condition: Condition, at: Instant): boolean =>
  isOpenCondition(condition) && (condition.lapses === undefined || at < condition.lapses);

export const openConditions = (state: DiagramState): Condition[] =>
  Object.values(state.conditions).filter(isOpenCondition);

export const openEmergencies = (state: DiagramState): Condition[] =>
  openConditions(state).filter(({ kind }) => kind === "emergency");

/** Manual 3.8.1: the need to log a condition, and to tell the NCM, outlasts the condition itself. */
export const awaitsLog = ({ kind, logNumber, struck }: Condition): boolean =>
  !!CONDITION_KINDS[kind].logged && !logNumber && !struck;

export const awaitsNcm = ({ kind, ncmTold, struck }: Condition): boolean =>
  !!CONDITION_KINDS[kind].notified && ncmTold === undefined && !struck;

/** A condition's actions that are still to be done, each with its index in the list. */
export const openActions = (condition: Condition): (OpenAction & { index: number })[] =>
  condition.actions
    .map((action, index) => ({ ...action, index }))
    .filter(({ done, due }) => !done && !condition.struck && (due === undefined || !condition.cleared));

export const hasLooseEnds = (condition: Condition): boolean =>
  awaitsLog(condition) || awaitsNcm(condition) || openActions(condition).length > 0;
