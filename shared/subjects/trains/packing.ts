import { z } from "zod";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { nameText, slugText } from "#shared/base/limits/text.ts";
import { dayText, epochMs } from "#shared/base/time/schemas.ts";
import { sameJson } from "#shared/ledger/entry.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { rowOf } from "#shared/model/find-train.ts";
import {
  journeyId,
  packCount,
  packList,
  packPoint,
  packSighting,
  packText,
  packTrack,
  trueFlag,
} from "#shared/model/pack-fields.ts";
import { DIRECTIONS, ENDINGS, endingOfRun, goodTimes, lastTime, verifiedTimes } from "#shared/model/train.ts";
import { TRAIN_KINDS } from "#shared/network/timetable/run.ts";
import { isMain } from "#shared/network/track.ts";
import { packItemOf, packing, type TakenBy } from "#shared/subjects/contract/packing.ts";
import { inkTime } from "./report-train.ts";

const kind = z.enum(TRAIN_KINDS);

const packedTime = packSighting.extend({
  /** Manual 3.11: a feed's time must still verify nothing on the new diagram. */
  feed: trueFlag.optional(),
  platform: packText.optional(),
  direction: z.enum(DIRECTIONS).optional(),
  towards: slugText.optional(),
  locked: trueFlag.optional(),
  confirmed: trueFlag.optional(),
  atLeast: z.object({ since: epochMs, heading: z.literal([1, -1]).optional() }).optional(),
  ending: z.enum(ENDINGS).optional(),
  orAt: packList(packPoint.extend({ track: packTrack.optional() })).optional(),
});

/** Only the times that say where a train may be are packed. Its line so far stays on the sheet it was drawn on, and in the pack's PDF. */
const packedTrain = z.object({
  number: nameText,
  last: packedTime,
  /** The times that still say where it may be: the last to give its main, and a person's last if `last` is a feed's. */
  earlier: packList(packedTime).optional(),
  cancelled: packText.optional(),
  extra: z
    .object({
      id: journeyId,
      train: nameText,
      serviceDay: dayText,
      kind,
      electric: z.boolean().optional(),
      points: packList(
        packPoint.extend({ place: slugText, arrive: epochMs, depart: epochMs, timetabled: z.boolean() }),
      ).min(2),
    })
    .optional(),
  details: z
    .object({
      locomotives: packText,
      operator: packText,
      tonnes: z.number().min(0),
      lengthMetres: z.number().min(0),
      aboard: packCount,
      kind,
      electric: z.boolean(),
      relief: packText,
    })
    .partial()
    .optional(),
});

function inkTrain(
  state: DiagramState,
  id: string,
  { number, last, earlier = [], cancelled, extra, details }: z.output<typeof packedTrain>,
  { n }: TakenBy,
): void {
  const train = Object.assign(rowOf(state, { id, number }), { revised: n }, extra && { extra }, details && { details });
  for (const report of [...earlier, last]) {
    const known = goodTimes(train).some(({ entry: _, ...time }) => sameJson(time, report));
    if (!known) inkTime(state, { train: { id, number }, report, ends: report.ending && true }, n);
  }
  if (cancelled) train.cancelled ??= { reason: cancelled, entry: n };
}

export const trainPacking = packing({
  item: packItemOf("train", packedTrain).extend({ id: journeyId }),
  on: (state) => state.trains,
  pack(own) {
    const last = lastTime(own);
    const gaveMain = goodTimes(own).findLast(({ track }) => track && track !== "main" && isMain(track));
    const needed = [last?.track ? undefined : gaveMain, last?.feed && verifiedTimes(own).at(-1)];
    const earlier = goodTimes(own).filter((time) => time !== last && needed.includes(time));
    return {
      ...own,
      last: last && { ...last, ending: endingOfRun(own) },
      earlier: earlier.length > 0 ? earlier : undefined,
      cancelled: own.cancelled?.reason,
    };
  },
  fault({ last, extra }, id, now) {
    if (last.time > now + RECORD_LIMITS.factLeadMs)
      return "Its last time is in the future. One of the two clocks is wrong.";
    return extra && extra.id !== id ? "Its run is another train's." : undefined;
  },
  ink: inkTrain,
});
