import type { Instant } from "#shared/base/units.ts";
import type { Limit } from "#shared/network/geography.ts";
import type { Span } from "#shared/network/network.ts";
import type { Stretch, Track } from "#shared/network/track.ts";
import type { SwaFormName, SwaSituation } from "./swa-situations.ts";

export const ROADS = ["main", "loop", "siding"] as const;

export type Road = (typeof ROADS)[number];

/** Manual 12.3: the Mis.87. With both clauses 3 and 4, `from` and `to` are its outer limits. */
export interface WarrantTerms extends Terms {
  kind: "warrant";
  /** Clause 2. */
  after?: { event: "arrival" | "departure"; of: string; at: Limit };
  /** Clause 3. */
  proceed?: { from: Limit; to: Limit };
  /** Clause 4. */
  workBetween?: { from: Limit; to: Limit };
  /** The signal, indicator or points at which clauses 3 and 4 meet. */
  commonLimit?: string;
  /** Clause 5: the road to enter at `to`. Without it the movement stops outside. */
  enter?: Road;
  /** Clause 8. */
  verifiedClearOf?: Limit;
  /** Clause 10. */
  callAt: (Limit & { due: Instant })[];
  /** Clause 12: those with whom it works in conjunction. */
  sharedWith?: string[];
  /** Manual 12.9.25: the train cannot move from `at`. */
  disabled?: { assistanceFrom: Limit };
  /** The separate groups that work under it. */
  groups?: string[];
  instructions?: string;
  /** Manual 12.8: it was written on paper. */
  manual?: { number: string; checkedBy: string };
}

/** TS06, TS09, TS04 and TS05. TS07 emergency protection is never refused, so it is a condition. */
export const PROTECTIONS = {
  blocking: "Blocking",
  "foul-time": "Foul time",
  "compulsory-stop": "Compulsory stop protection",
  lockout: "Lockout zone",
} as const;

export type Protection = keyof typeof PROTECTIONS;

export const VEHICLES = {
  "hi-rail": "Hi-rail vehicle",
  "multiple-hi-rail": "Multiple hi-rail vehicles",
  "lube-truck": "Lube truck",
  trolley: "Trolley",
  mtmv: "Mobile track maintenance vehicle",
} as const;

export type Vehicle = keyof typeof VEHICLES;

/** Manual 14.2.8: the Mis.71. Work at one location has `from` and `to` the same. */
export interface OccupancyTerms extends Terms {
  kind: "occupancy";
  protection: Protection;
  tracks: Track[];
  vehicle?: Vehicle;
  work?: string;
  /** The controller's confirmation that it is applied, and between which signals if that was given. */
  blocking?: { between?: string };
  /** The occupancies of which the caller has been told. */
  advisedOf?: string[];
  doubleBlocking?: "applied" | "unavailable";
  /** The information bulletin of planned work, or the name of a lockout zone. */
  reference?: string;
  /** The controller's own estimate for a train that is not on the move. */
  nextTrain?: { train: string; expected: number };
  /** Manual 2.4: compulsory stop protection with a controlled signal held at stop. */
  atSignal?: true;
  /** Manual 14.2.9: where the addressee is to call clear. */
  callClearOf?: Terms["at"][];
}

/** Manual 5.2, 5.3: the Mis.60. */
export interface PermitTerms extends Terms {
  kind: "permit";
  tracks: Track[];
  reason: string;
  /** The rail vehicles for which the Rail Protection Officer is responsible. */
  vehicles?: string[];
  conditions?: string;
  bulletin?: string;
  advised?: { train: string; at: Instant }[];
  blocking?: { between?: string };
}

/** Manual 9.2 to 9.4. An SWA-02 is addressed to the relief, and is read to the disabled train as well. */
export interface SwaTerms extends Terms {
  kind: "swa";
  form: SwaFormName;
  situation: SwaSituation;
  track: Track;
  /** The signals or boards to pass at Stop. */
  pass?: string;
  intermediates?: string;
  points?: string;
  instructions?: string;
  blocking?: { between?: string };
  /** The intermediate signal of which to call clear. Without it the call is of the block section. */
  callClearOf?: string;
  opposingAdvised?: { train: string; at: Instant };
  followingStopped?: { train: string; at: string };
  disabled?: { train: string; detonators?: "provided" | "impossible"; removeTo?: string };
  /** The authority that protects the work area, and when its Rail Protection Officer was told. */
  workArea?: { authority: string; officer: string; advised: Instant };
  /** The signal box involved in its safety assurances. */
  signaller?: string;
}

export interface Crossing {
  train: string;
  at: Limit;
  /** Where this train berths. Without it, as the signals direct. */
  berth?: "main" | "loop";
  /** Manual 6.1: the station is outside the Midland Line system, so the form leaves the crossing out. */
  offForm?: true;
}

/** Manual 6, L6.2 7: the Mis.50. */
export interface InstructionTerms extends Terms {
  kind: "instruction";
  crossings: Crossing[];
  /** L6.2 7.1: the instruction that must be fulfilled before this one is operative. */
  follows?: string;
  /** L6.2 8: the parts of its journey on which signalling was suspended when it was prepared. */
  suspended: Span[];
  instructions?: string;
}

/** Manual 12.9.19: rail vehicles left unattended on a crossing loop. */
export interface VehiclesTerms extends Terms {
  kind: "vehicles";
  description: string;
  bulletin: string;
}

export interface Addressee {
  /** A train's number, a gang's name or a call sign. */
  name: string;
  train?: true;
}

/** What every kind of authority says. */
export interface Terms {
  addressee: Addressee;
  /** Where the addressee is when it is given. */
  at: Limit;
  from: Limit;
  to: Limit;
  /** A movement that `proceeds` goes one way only. One that `works` may be anywhere within its limits. */
  movement: "proceeds" | "works";
  /** The track that it covers. `heldNow` says how much of that it still holds. */
  holds: Stretch[];
  clearBy?: Instant;
  /** The anticipated progress of one that proceeds, along which its line is drawn. */
  course?: { metres: number; time: Instant }[];
  /** The authority that it cancels once it has been repeated correctly. */
  cancels?: string;
  /** Trains that it provides for within its limits, such as one that it follows. */
  providesFor?: string[];
  /** Trains that the controller has just verified, by voice or on the panel, to be short of its limits. */
  verified?: string[];
  /** Manual 12.9.1: the special bulletin that sets one clause aside for it. */
  departure?: { bulletin: string; rule: string };
}
