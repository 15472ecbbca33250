import { z } from "zod";
import { epochMs } from "#shared/base/time/schemas.ts";
import { packCount, packSite, packText } from "#shared/model/pack-fields.ts";
import { WORK_KIND_IDS } from "#shared/model/planned-work.ts";
import { packItemOf, packing } from "#shared/subjects/contract/packing.ts";

const work = z.object({
  kind: z.enum(WORK_KIND_IDS),
  details: packText,
  site: packSite,
  from: epochMs,
  until: epochMs,
});

const bulletin = z.object({
  kind: z.enum(["information", "special"]),
  number: packText,
  text: packText,
  from: epochMs,
  until: epochMs,
  reissues: packCount.max(1000),
  by: packText,
  plotted: z.boolean(),
});

export const workPacking = packing({
  item: packItemOf("work", work),
  on: (state) => state.plannedWork,
  fingerprint: (own) => [own.kind, (own.formerly[0] ?? own).from],
  isStillToCome: ({ until }, now) => until > now,
  hasEnded: ({ cancelled }) => !!cancelled,
  ink({ plannedWork }, id, packed, { n, at, by }) {
    const own = plannedWork[id];
    const formerly = own ? [...own.formerly, { site: own.site, from: own.from, until: own.until, at, by }] : [];
    plannedWork[id] = { ...own, ...packed, id, formerly, revised: n };
  },
});

export const bulletinPacking = packing({
  item: packItemOf("bulletin", bulletin),
  on: (state) => state.bulletins,
  fingerprint: ({ kind, number }) => [kind, number],
  hasEnded: ({ cancelled }) => !!cancelled,
  ink(state, id, packed, { n }) {
    state.bulletins[id] = { ...packed, id, revised: n };
  },
});
