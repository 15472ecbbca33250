import type { Instant } from "#shared/base/units.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { TrainEvent } from "#shared/model/train.ts";
import type { Track } from "#shared/network/roads.ts";

/** A signal box that is switched in. A box that is switched out is absent from the state. */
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

declare module "#shared/model/diagram-state.ts" {
  interface DiagramState {
    signalBoxes: Record<string, OpenBox>;
    registerLines: Record<string, RegisterLine>;
    blockings: Record<string, Blocking>;
  }
}

export const standingBlockings = ({ blockings }: DiagramState, box?: string): Blocking[] =>
  Object.values(blockings).filter((blocking) => !blocking.removed && (box === undefined || blocking.box === box));
