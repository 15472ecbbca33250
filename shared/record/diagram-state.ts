import { type AttachmentsState, noAttachments } from "../attachments/state.ts";
import { type AttentionState, noAttention } from "../attention/state.ts";
import { type AuthoritiesState, noAuthorities } from "../authorities/state.ts";
import { type BulletinsState, noBulletins } from "../bulletins/state.ts";
import { type ConditionsState, noConditions } from "../conditions/state.ts";
import { type ControlState, noControl } from "../control/state.ts";
import { type DesksState, noDesks } from "../desks/state.ts";
import { type MarginState, noMargin } from "../margin/state.ts";
import { noSignalBoxes, type SignalBoxesState } from "../signal-box/state.ts";
import { noTrains, type TrainsState } from "../trains/state.ts";

/**
 * A diagram on one day: what the day opened with, and all that has been inked since. Each part is a plain map by id.
 * Opening entries store it, so a field may be added but never renamed.
 */
export type DiagramState = ControlState &
  TrainsState &
  AuthoritiesState &
  ConditionsState &
  BulletinsState &
  MarginState &
  AttentionState &
  AttachmentsState &
  SignalBoxesState &
  DesksState;

export const emptyDiagram = (): DiagramState => ({
  ...noControl(),
  ...noTrains(),
  ...noAuthorities(),
  ...noConditions(),
  ...noBulletins(),
  ...noMargin(),
  ...noAttention(),
  ...noAttachments(),
  ...noSignalBoxes(),
  ...noDesks(),
});
