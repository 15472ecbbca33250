import { invalid } from "#shared/base/refusal.ts";
import { spanOf } from "#shared/model/authority.ts";
import type { Terms } from "#shared/model/authority-terms.ts";
import type { Situation } from "#shared/model/command.ts";
import { holds, notHolder, requireHolderOfOne } from "#shared/model/duty.ts";
import { areasAlong, areasOf } from "#shared/network/lookup.ts";
import type { Area, Network } from "#shared/network/network.ts";
import { isSpot } from "#shared/network/track.ts";

/** The diagrams whose records must have an authority: those it enters, and any that shares a station which it holds. */
export function diagramsTouched(network: Network, terms: Terms): string[] {
  const spots = terms.holds
    .filter(isSpot)
    .flatMap((held) => [
      held,
      ...network.lines.flatMap(({ id: line, places }) =>
        places.filter(({ id }) => id === held.place).map(({ metres }) => ({ line, from: metres, to: metres })),
      ),
    ]);
  // A spot on a boundary is in the areas on both sides.
  const areas = [spanOf(terms), ...spots].flatMap((span) => areasAlong(network.areas, span));
  return [...new Set(areas.map(({ diagram }) => diagram))];
}

export const areasEnteredHere = ({ network, diagram }: Pick<Situation, "network" | "diagram">, terms: Terms): Area[] =>
  areasAlong(areasOf(network, diagram), spanOf(terms));

/** An authority is the business of whoever holds any area that it enters. */
export function requireController(situation: Situation, terms: Terms): void {
  const areas = areasEnteredHere(situation, terms);
  if (areas.length === 0) throw invalid("off-the-diagram", "Those limits are not on this diagram.", "line");
  requireHolderOfOne(situation, areas);
}

/** The areas of this diagram that an authority enters and somebody else holds. An unattended area cannot agree. */
export function areasToAgree(situation: Situation, terms: Terms): string[] {
  if (isSpot(spanOf(terms))) return [];
  const others = areasEnteredHere(situation, terms).filter((area) => !holds(situation, area));
  const unattended = others.find((area) => !situation.state.holders[area.id]);
  if (unattended) throw notHolder(situation, unattended);
  return others.map(({ id }) => id);
}
