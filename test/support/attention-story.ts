import { barredTrack, isClosedAt } from "#shared/model/closures.ts";
import { areasHeldBy } from "#shared/model/duty.ts";
import { fouls } from "#shared/network/site.ts";
import { inkedOutlook } from "#shared/planning/movements.ts";
import { attentionOf } from "#shared/railway/attention.ts";
import { ALL_SUBJECTS } from "#shared/railway/commands.ts";

/** A request's site: each end is a place's name or a number of kilometres. */
export function site(line, from, to, main) {
  const location = (end) => (typeof end === "number" ? { km: end } : { place: end });
  return { line, from: location(from), ...(to && { to: location(to) }), ...(main && { main }) };
}

/** A story's Attention list for Controller 1, cut down to the rows whose ids start with `kind`. */
export const attention = (told, kind = "", areas = areasHeldBy(told.state, "tc1")) =>
  attentionOf(ALL_SUBJECTS, inkedOutlook(told.situation()), areas).filter(({ id }) => id.startsWith(kind));

/** Presses one of a row's buttons. */
export const press = (told, { command, body }) => told.send(command, body);

/** What closes any of a span, at a story's time. */
export const closuresOver = (told, span) =>
  barredTrack(told.state, "closes").filter((closure) => isClosedAt(closure, told.now) && fouls(span, closure.span));
