import { approaching, carriesPassengers, isUp } from "../conditions/movements.ts";
import { instructionsOf } from "../network/instructions.ts";
import { areasAt, areasOf } from "../network/lookup.ts";
import { MINUTE_MS } from "../time/units.ts";
import { spotSpan } from "./calls.ts";
import { instructedPlace } from "./instructed-place.ts";
import type { AttentionItem, Outlook } from "./item.ts";

const SHOWN_FOR_MS = 10 * MINUTE_MS;

/** The notes at this diagram's places. */
export const localNotes = ({ network, diagram }: Pick<Outlook, "network" | "diagram">) =>
  instructionsOf(network, "note").flatMap((note) => {
    const at = instructedPlace(network, note.line, note.place);
    return at && areasAt(areasOf(network, diagram), at).length > 0 ? { note, at } : [];
  });

/** A note is raised while a running train that it concerns is nearing its place. */
export const localNoteItems = (outlook: Outlook): AttentionItem[] =>
  localNotes(outlook).flatMap(({ note, at }) =>
    approaching(outlook, { span: spotSpan(at), from: outlook.now, until: outlook.now + SHOWN_FOR_MS })
      .filter(({ movement }) => movement.last)
      .filter(
        ({ movement }) =>
          !note.trains || !movement.kind || carriesPassengers(movement) === (note.trains === "passenger"),
      )
      .filter(({ rising }) => !note.direction || isUp(outlook.network, note.line, rising) === (note.direction === "up"))
      .map(({ movement, enters }) => ({
        id: `note/${note.id}/${movement.id}`,
        priority: carriesPassengers(movement) ? 3 : 4,
        text: `${movement.number} at ${at.name} (${note.source})`,
        action: note.text,
        about: movement.id,
        spans: [spotSpan(at)],
        due: enters.time,
        like: { key: `note/${note.id}`, name: movement.number },
      })),
  );
