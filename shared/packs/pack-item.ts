import { z } from "zod";
import { WORK_KIND_IDS } from "../bulletins/planned-work.ts";
import { KIND_IDS } from "../conditions/kinds.ts";
import { particularsSchema } from "../conditions/particulars.ts";
import { nameText, slugText } from "../limits/text.ts";
import { dayText } from "../time/schemas.ts";
import { TRAIN_KINDS } from "../timetable/run.ts";
import { count, instant, journeyId, listOf, packId, point, sighting, span, words, yes } from "./fields.ts";
import { packedAuthority } from "./packed-authority.ts";

const kind = z.enum(TRAIN_KINDS);

/** Only its latest time goes. Its line so far stays on the sheet that it was drawn on, and in the pack's PDF. */
const train = z.object({
  number: nameText,
  /** Manual 3.11: a feed's time must still verify nothing on the new diagram. */
  last: sighting.extend({ feed: yes.optional() }),
  extra: z
    .object({
      id: journeyId,
      train: nameText,
      serviceDay: dayText,
      kind,
      electric: z.boolean().optional(),
      points: listOf(point.extend({ place: slugText, arrive: instant, depart: instant, timetabled: z.boolean() })).min(
        2,
      ),
    })
    .optional(),
  details: z
    .object({
      locomotives: words,
      operator: words,
      tonnes: z.number().min(0),
      lengthMetres: z.number().min(0),
      aboard: count,
      kind,
      electric: z.boolean(),
      relief: words,
    })
    .partial()
    .optional(),
});

const site = z.object({
  span,
  name: words,
  places: listOf(slugText),
  main: z.enum(["up-main", "down-main", "centre-main"]).optional(),
});
const journey = z.object({ train: journeyId, number: nameText });

const condition = z.object({
  kind: z.enum(KIND_IDS),
  site: site.optional(),
  from: instant,
  lapses: instant.optional(),
  particulars: particularsSchema,
  /** Only advice that still counts. */
  advised: listOf(journey.extend({ at: instant })),
  covers: listOf(z.object({ by: z.enum(["work-orders", "metro-operator"]), at: instant, enRoute: listOf(journey) })),
  actions: listOf(
    z.object({ text: words, due: instant.optional(), done: z.object({ at: instant, by: words }).optional() }),
  ),
  logNumber: words.optional(),
  ncmTold: instant.optional(),
  eased: instant.optional(),
  /** One that has been cleared still goes while it has actions open. */
  cleared: z.object({ at: instant, by: words.optional() }).optional(),
});

const work = z.object({ kind: z.enum(WORK_KIND_IDS), details: words, site, from: instant, until: instant });

const bulletin = z.object({
  kind: z.enum(["information", "special"]),
  number: words,
  text: words,
  from: instant,
  until: instant,
  reissues: count.max(1000),
  by: words,
  plotted: z.boolean(),
});

/** The words are for the PDF. A screen words a `thing` afresh, so that what is read is what is taken. */
const said = z.object({
  id: packId,
  kind: words.max(80),
  title: words.max(200),
  lines: listOf(words),
  written: yes.optional(),
});

export const packItemSchema = z.discriminatedUnion("type", [
  said.extend({ type: z.literal("train"), id: journeyId, thing: train }),
  said.extend({ type: z.literal("authority"), thing: packedAuthority }),
  said.extend({ type: z.literal("condition"), thing: condition }),
  said.extend({ type: z.literal("work"), thing: work }),
  said.extend({ type: z.literal("bulletin"), thing: bulletin }),
  /** Briefed and signed for, with nothing to draw. */
  said.extend({ type: z.literal("words"), thing: z.object({}) }),
]);

export type PackItem = z.output<typeof packItemSchema>;
