import type { DiagramState } from "../record/diagram-state.ts";
import type { Instant } from "../time/units.ts";
import { type Bulletin, inForce } from "./bulletin.ts";

/** Manual 4.1, 12.9.1: the special bulletin that a command cites, by its id or its number, if it is in force. */
export const specialBulletinInForce = (state: DiagramState, id: string, at: Instant): Bulletin | undefined =>
  Object.values(state.bulletins).find(
    (bulletin) =>
      bulletin.kind === "special" && (bulletin.id === id || bulletin.number === id) && inForce(bulletin, at),
  );
