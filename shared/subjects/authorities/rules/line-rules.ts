import { refuse } from "#shared/base/refusal.ts";
import { type Authority, spanOf, trackProceededOver } from "#shared/model/authority.ts";
import { closedTrack, closuresAround, isClosedAt } from "#shared/model/closures.ts";
import { conditionTitle } from "#shared/model/condition-words.ts";
import { lineOf } from "#shared/network/lookup.ts";
import { meet } from "#shared/network/track.ts";
import { restrictionsToAdvise } from "#shared/subjects/conditions/advice.ts";
import type { Rule } from "./kind.ts";

/** Manual 2.6: a train is told of a restriction before it is authorised into the section. */
export const restrictionsAdvised: Rule<Authority> = (draft, situation) => {
  const { name, train } = draft.addressee;
  const [restriction] = train ? restrictionsToAdvise(situation.state, name, spanOf(draft), situation) : [];
  if (restriction)
    return refuse("2.6", "still-to-be-advised", `${name} is still to be advised: ${conditionTitle(restriction)}.`, {
      conflicts: [restriction.id],
      remedy: "Tell the Operator and record the advice, then issue it.",
    });
};

/** Manual 3.6: no train runs over closed track until it has been cleared. Work trains and relief go there to work. */
export const lineNotClosed: Rule<Authority> = (draft, situation) => {
  if (!draft.addressee.train) return;
  const track = trackProceededOver(draft);
  const closure = closuresAround(situation).find(
    (one) => isClosedAt(one, situation.now) && meet(track, closedTrack(situation.network, one)),
  );
  if (closure)
    return refuse("3.6", "line-closed", `The line is closed: ${closure.title}.`, {
      conflicts: [closure.id],
      remedy: "Keep the limits short of it until track clearance is recorded.",
    });
};

/** Manual 14.2.1: the roads named are ones that the line has there. */
export const roadsExist: Rule<Authority> = ({ holds }, { network }) => {
  for (const held of holds) {
    const { places, tracks } = lineOf(network, held.line);
    const here = places.filter(({ metres }) => held.from <= metres && metres <= held.to);
    const triple = tracks.some(({ from, to, mains }) => mains === 3 && from <= held.from && held.to <= to);
    const missing =
      (held.track === "loop" && !here.some(({ loop }) => loop)) ||
      (held.track === "siding" && here.length === 0) ||
      (held.track === "centre-main" && !triple);
    if (missing)
      return refuse(
        "12.3",
        "no-such-road",
        `There is no ${held.track.replace("-", " ")} ${here[0] ? `at ${here[0].name}` : "there"}.`,
      );
  }
};
