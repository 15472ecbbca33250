import { z } from "zod";
import { nameText } from "#shared/base/limits/text.ts";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import { epochMs } from "#shared/base/time/schemas.ts";
import { sameJson } from "#shared/ledger/entry.ts";
import type { Condition } from "#shared/model/condition.ts";
import { CONDITION_KIND_IDS } from "#shared/model/condition-kinds.ts";
import { journeyId, packList, packSite, packText } from "#shared/model/pack-fields.ts";
import { particularsSchema } from "#shared/model/particulars.ts";
import { packItemOf, packing } from "#shared/subjects/contract/packing.ts";
import { checkedParticulars, requireRoomForCondition } from "./record-condition.ts";

const journey = z.object({ train: journeyId, number: nameText });

const condition = z.object({
  kind: z.enum(CONDITION_KIND_IDS),
  site: packSite.optional(),
  from: epochMs,
  lapses: epochMs.optional(),
  particulars: particularsSchema,
  /** Only advice that still counts. */
  advised: packList(journey.extend({ at: epochMs })),
  covers: packList(
    z.object({ by: z.enum(["work-orders", "metro-operator"]), at: epochMs, enRoute: packList(journey) }),
  ),
  actions: packList(
    z.object({ text: packText, due: epochMs.optional(), done: z.object({ at: epochMs, by: packText }).optional() }),
  ),
  logNumber: packText.optional(),
  ncmTold: epochMs.optional(),
  eased: epochMs.optional(),
  /** One that has been cleared still goes while it has actions open. */
  cleared: z.object({ at: epochMs, by: packText.optional() }).optional(),
});

function laterCondition(
  own: Condition | undefined,
  id: string,
  packed: z.output<typeof condition>,
  n: number,
): Condition {
  const advised = packed.advised.map((advice) => ({ ...advice, entry: n }));
  if (!own) return { ...packed, id, advised, formerly: [], stated: 0, revised: n };
  const restated = !sameJson(own.particulars, packed.particulars);
  const counts = (train: string) =>
    !restated && own.advised.some((one) => one.train === train && one.entry > own.stated);
  return {
    ...own,
    ...packed,
    site: own.site ?? packed.site,
    formerly: restated ? [...own.formerly, own.particulars] : own.formerly,
    advised: [...own.advised, ...advised.filter(({ train }) => !counts(train))],
    actions: [...packed.actions, ...own.actions.filter(({ text }) => !packed.actions.some((one) => one.text === text))],
    stated: restated ? n - 1 : own.stated,
    revised: n,
  };
}

export const conditionPacking = packing({
  item: packItemOf("condition", condition),
  on: (state) => state.conditions,
  fingerprint: ({ kind, from }) => [kind, from],
  pack: (own) => ({ ...own, advised: own.advised.filter(({ entry }) => entry > own.stated) }),
  fault({ kind, site, particulars }) {
    if (!site && kind !== "emergency") return "It does not say where it is.";
    const checked = attempt(() => checkedParticulars(kind, particulars));
    return checked instanceof Refusal ? checked.message : undefined;
  },
  hasEnded: (own, packed) => !!own.struck || (!!own.cleared && !packed?.cleared),
  requireRoom: requireRoomForCondition,
  ink(state, id, packed, { n }) {
    state.conditions[id] = laterCondition(state.conditions[id], id, packed, n);
  },
});
