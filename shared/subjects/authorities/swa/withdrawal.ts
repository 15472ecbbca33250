import { refuse } from "#shared/base/refusal.ts";
import { type Authority, directionOf } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { lastSighting } from "#shared/model/presence/held.ts";
import { presencesOn } from "#shared/model/presence/presence.ts";
import { sightingWords } from "#shared/model/presence/presence-words.ts";
import { comesAfter, isStanding, type Sighting } from "#shared/model/presence/sighting.ts";
import { hasReached } from "#shared/network/geography.ts";
import { isAt } from "../rules/addressee.ts";
import type { Rule } from "../rules/kind.ts";
import { askTrain } from "../rules/question.ts";

const remedy = "It ends when the Operator reports clear and complete.";

/**
 * Manual 9.1.1: an SWA is withdrawn only if it has not been acted on. Any word that its train has moved, a feed's too,
 * stands until a person says that the train is still where it was.
 */
export const notActedOn: Rule<Authority> = (swa, situation) => {
  const { id, issued, at, addressee } = swa;
  const isWaiting = (seen: Sighting) => isStanding(seen) && isAt(seen, at);
  const last = lastSighting(swa, situation);
  if (last && !isWaiting(last))
    return refuse("9.1.1", "acted-on", `${addressee.name} has moved under ${titleOf(swa)}.`, { remedy });

  const train = presencesOn(situation).find(({ journey }) => journey.authorities.some((one) => one.id === id));
  if (!train || !issued) return;
  const since = train.journey.sightings.filter((seen) => seen.source !== "authority" && comesAfter(seen, issued));
  const isApproaching = (seen: Sighting) =>
    seen.line === at.line && !isAt(seen, at) && !hasReached(seen, at, directionOf(swa));
  const isAnswered = ({ time, entry }: Sighting) =>
    since.some((word) => word.verified && isWaiting(word) && comesAfter(word, { at: time, entry }));
  const moved = since.findLast((seen) => !isWaiting(seen) && !isApproaching(seen) && !isAnswered(seen));
  if (moved)
    return refuse(
      "9.1.1",
      "acted-on",
      `${sightingWords(train.number, moved, situation.network)}, and may have moved under ${titleOf(swa)}.`,
      {
        conflicts: [train.id],
        remedy: `${remedy} If ${train.number} is still at ${at.name}, record that first.`,
        question: askTrain(train, `Is # still at ${at.name}`, at, { event: "arrived" }, situation),
      },
    );
};
