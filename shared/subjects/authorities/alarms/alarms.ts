import { z } from "zod";
import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import { invalid, OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { command } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { requireHolderOfOne } from "#shared/model/duty.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { areasOf } from "#shared/network/lookup.ts";
import { entersAreas } from "#shared/network/track.ts";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";
import { settlement } from "#shared/subjects/contract/attention.ts";
import { gangsAstray } from "./astray.ts";
import { breaches } from "./breaches.ts";
import { closureDangers } from "./closures.ts";
import { conflicts } from "./conflicts.ts";
import { converging } from "./converging.ts";
import type { Danger } from "./danger.ts";
import { trailsOn } from "./danger.ts";
import { headOn } from "./head-on.ts";
import { intrusions } from "./intrusions.ts";
import { permitsNotCommenced } from "./not-commenced.ts";
import { twoOnOneRoad } from "./one-road.ts";

/** Facts are never refused, so whatever they show to be unsafe is found here. It is a function of the state alone. */
function dangersOn(traffic: Traffic): Danger[] {
  const trails = trailsOn(traffic);
  const intruding = intrusions(trails, traffic);
  // A train that is inside somebody's limits has no authority to be there, and one alarm says so.
  const isIntruding = ({ id, about }: Danger) =>
    id.startsWith("no-authority/") &&
    intruding.some((one) => !one.isDoubtful && one.id.endsWith(`/${about}`) && !isAcknowledged(one, traffic.state));
  return [
    ...intruding,
    ...trails.flatMap((trail) => breaches(trail, traffic)).filter((danger) => !isIntruding(danger)),
    ...twoOnOneRoad(trails, traffic),
    ...headOn(trails, traffic),
    ...converging(trails, traffic),
    ...conflicts(traffic),
    ...gangsAstray(traffic),
    ...permitsNotCommenced(traffic),
    ...closureDangers(trails, traffic),
  ];
}

const isAcknowledged = ({ id, evidence }: Danger, state: DiagramState) => state.acknowledged[id]?.evidence === evidence;

export const acknowledgeAlarm = command({
  name: "acknowledge-alarm",
  summary: "Record that an alarm has been seen and acted on. It stays listed for as long as the danger lasts",
  permission: "control",
  body: z.strictObject({ alarm: z.string().min(1).max(AUTHORITY_LIMITS.alarmIdCharacters) }),
  decide({ alarm: id }, situation) {
    const { network, diagram, state } = situation;
    const danger = dangersOn(situation).find((one) => one.id === id && !one.isDoubtful);
    if (!danger) throw invalid("no-alarm", "That alarm is no longer raised.", "alarm");
    requireHolderOfOne(
      situation,
      areasOf(network, diagram).filter((area) => entersAreas(network, [area], danger.spans)),
    );
    if (isAcknowledged(danger, state))
      throw refuse(OUR_RULE, "already-acknowledged", `${state.acknowledged[id]?.by} has already acknowledged it.`);
    return { fact: { alarm: id, evidence: danger.evidence, text: danger.text, about: danger.about } };
  },
  apply(state, { alarm, evidence }, { happenedAt, by }) {
    state.acknowledged[alarm] = { at: happenedAt, by: by.name, evidence };
  },
  describe: ({ text, about }) => ({ action: "Alarm acknowledged", about, details: text }),
});

/** An incursion is an alarm until it is acknowledged, and then stays at the top of the list for as long as it lasts. */
export function alarms(traffic: Traffic): AttentionItem[] {
  return dangersOn(traffic).flatMap((danger): AttentionItem | [] => {
    const { id, text, action, about, spans, due } = danger;
    const item = { id, text, action, about, spans, due, priority: 1 } as const;
    if (danger.isDoubtful) return item;
    if (isAcknowledged(danger, traffic.state))
      return danger.isCurrent ? { ...item, text: `${text} (acknowledged)` } : [];
    return { ...item, alarm: true, settle: settlement("Acknowledge", acknowledgeAlarm, { alarm: id }) };
  });
}
