import type { Instant } from "../time/units.ts";
import type { Track, TrainEvent } from "../trains/train.ts";

/** A signal box that is switched in. One that is switched out has no entry. */
export interface OpenBox {
  id: string;
  name: string;
  signaller: { user: string; name: string; since: Instant };
  /** Manual 33.1: what the Signaller has noted for whoever relieves them. */
  relief?: { matters: string; at: Instant };
  /** The entry that last changed what a handover must say of it. */
  revised: number;
}

/** Manual 33.8: one line of a train register. */
export interface RegisterLine {
  id: string;
  box: string;
  entry: number;
  time: Instant;
  by: string;
  /** A train's time, which is on the controller's sheet too. */
  train?: { id: string; number: string; event: TrainEvent; track?: Track };
  /** Anything else: taking up and ceasing duty, blocking, a remark. */
  words?: string;
  /** Only a remark or a train's time may be struck through. */
  remark?: true;
  struck?: { reason: string };
}

/** Signal blocking that a Signaller provides for Train Control. */
export interface Blocking {
  id: string;
  box: string;
  /** The signals and points, or the track between them. */
  what: string;
  /** The id of the authority that it protects. */
  protects?: string;
  asked: { by: string; at: Instant };
  applied?: { by: string; at: Instant };
  released?: { by: string; at: Instant };
  removed?: { by: string; at: Instant };
  revised: number;
}

export interface SignalBoxesState {
  signalBoxes: Record<string, OpenBox>;
  registerLines: Record<string, RegisterLine>;
  blockings: Record<string, Blocking>;
}

export const noSignalBoxes = (): SignalBoxesState => ({ signalBoxes: {}, registerLines: {}, blockings: {} });

export const standingBlockings = ({ blockings }: SignalBoxesState, box?: string): Blocking[] =>
  Object.values(blockings).filter((blocking) => !blocking.removed && (box === undefined || blocking.box === box));
