import { listText } from "#shared/base/words.ts";
import { type Authority, spanOf } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import type { DescribeContext } from "#shared/model/entry-words.ts";
import { type Limit, limitAt } from "#shared/network/geography.ts";
import { overlap } from "#shared/network/lookup.ts";
import { TRACK_NAMES } from "#shared/network/roads.ts";
import { mainsThroughout } from "#shared/network/site.ts";
import { isMain, isSpot } from "#shared/network/track.ts";
import type { NewCondition } from "#shared/subjects/conditions/record-condition.ts";
import { areasEnteredHere } from "./rules/reach.ts";

/** The speed restriction that comes with a hand-back, over as much of the limits as is on this diagram. */
export function restrictionOver(
  authority: Authority,
  speedKmh: number,
  situation: Situation,
): NewCondition | undefined {
  const { network, newId: id, now } = situation;
  const limits = spanOf(authority);
  const { line } = limits;
  const parts = areasEnteredHere(situation, authority).flatMap(({ spans }) =>
    spans.flatMap((span) => overlap(span, limits) ?? []),
  );
  if (parts.length === 0) return undefined;
  const span = { line, from: Math.min(...parts.map(({ from }) => from)), to: Math.max(...parts.map(({ to }) => to)) };
  const endAt = (metres: number): Limit =>
    [authority.from, authority.to].find((limit) => limit.metres === metres) ??
    limitAt(network, line, { km: metres / 1000 }, "restriction");
  const ends = (isSpot(span) ? [span.from] : [span.from, span.to]).map(endAt);

  const roads = [...new Set(authority.holds.map(({ track }) => track))];
  const mains = roads.filter(isMain);
  const main = mains.length === 1 ? mainsThroughout(network, span).find((one) => one === mains[0]) : undefined;
  // A site names no loop or siding, so every train is told, and the note says which road is meant.
  const road = mains.length === 0 ? `On the ${listText(roads.map((track) => TRACK_NAMES[track]))}. ` : "";
  return {
    id,
    kind: "speed-restriction",
    site: {
      span,
      name: ends.map(({ name }) => name).join(" to "),
      places: ends.flatMap(({ place }) => place ?? []),
      main,
    },
    from: now,
    particulars: { speedKmh, note: `${road}Asked for by ${authority.addressee.name}` },
    actions: [],
  };
}

/** For `describe`. */
export const subjectToText = (restriction: NewCondition | undefined, thing: DescribeContext["thing"]) =>
  restriction && `subject to ${thing(restriction.id)}: ${restriction.particulars.speedKmh} km/h`;
