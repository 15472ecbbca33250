import { attentionOf } from "#shared/attention/list.ts";
import { inkedOutlook } from "#shared/conditions/movements.ts";
import { areasHeldBy } from "#shared/control/duty.ts";
import { SUBJECTS } from "#shared/record/diagram-book.ts";

/** A request's site: each end is a place's name or a number of kilometres. */
export function site(line, from, to, main) {
  const location = (end) => (typeof end === "number" ? { km: end } : { place: end });
  return { line, from: location(from), ...(to && { to: location(to) }), ...(main && { main }) };
}

/** A story's Attention list for Controller 1, cut down to the rows whose ids start with `kind`. */
export const attention = (told, kind = "", areas = areasHeldBy(told.state, "tc1")) =>
  attentionOf(SUBJECTS, inkedOutlook(told.situation()), areas).filter(({ id }) => id.startsWith(kind));

/** Presses one of a row's buttons. */
export const press = (told, { command, body }) => told.send(command, body);
