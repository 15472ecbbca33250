import { MINUTE_MS } from "#shared/base/units.ts";
import { isUp } from "#shared/network/geography.ts";
import { instructionsOf } from "#shared/network/instructions.ts";
import { areasAt, areasOf, spotSpan } from "#shared/network/lookup.ts";
import { approaching, type Outlook } from "#shared/planning/movements.ts";
import { carriesPassengers } from "#shared/planning/projection.ts";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";
import { instructedPlace } from "./instructed-place.ts";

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
      .filter(
        ({ rising }) =>
          !note.direction || isUp(outlook.network, note.line, rising ? 1 : -1) === (note.direction === "up"),
      )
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
