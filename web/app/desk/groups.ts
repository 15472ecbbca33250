import { createMemo, mapArray } from "solid-js";
import { z } from "zod";
import { sameItems } from "#shared/base/records.ts";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import type { MarkGroup } from "#shared/drawing/mark.ts";
import { doubtGroup, presenceGroup, standingGroup } from "#shared/drawing/presence-marks.ts";
import { locate } from "#shared/network/location.ts";
import type { Network } from "#shared/network/network.ts";
import { marksOf } from "#shared/railway/marks.ts";
import { locateTrain, trainsStandingUntimed, whereaboutsWords } from "#shared/subjects/trains/on-track.ts";
import { reportFields } from "#shared/subjects/trains/report-fields.ts";
import type { QueuedFact } from "#web/live/fact-queue.ts";
import type { DeskController } from "#web/workplace/create-workplace.ts";

const reportSchema = z.object({ train: z.string(), ...reportFields });

/** A time that the server does not have is not ink yet, so it is drawn in pencil. */
function unsentMarks(network: Network, { key, body, label }: QueuedFact): MarkGroup[] {
  const report = reportSchema.safeParse(body).data;
  const point = report && attempt(() => locate(network, report.line, report.at));
  if (!point || point instanceof Refusal) return [];
  const at = { ...point, time: report.time };
  const words = [{ text: `${report.train} unsent`, ink: "graphite", highlight: "yellow" } as const];
  const marks = [
    { kind: "sign", at, sign: "ring", ink: "graphite" },
    { kind: "label", at, words, priority: "alarm" },
  ] as const;
  return [{ id: key, title: "Not sent yet", description: label, marks }];
}

/** What the sheet draws besides pencil: the ink, a form's draft, unsent times, and where a train may be. */
export function createGroups({ workplace, diagrams, draft, doubt }: DeskController) {
  const { network, shift, selected, outlooks } = workplace;
  const inks = mapArray(diagrams, ({ id, drawn, runs }) =>
    createMemo(() => marksOf({ network: network(), diagram: id, state: drawn(), runs: runs() })),
  );
  const drafted = createMemo(() => {
    const { diagram = "", state, id } = draft() ?? {};
    return state && id
      ? marksOf({ network: network(), diagram, state, runs: [] }).filter((group) => group.id === id)
      : [];
  });
  const shaded = createMemo(
    () => {
      const id = selected();
      const located = id && locateTrain(outlooks(), id);
      return located ? [presenceGroup(located.presence, whereaboutsWords(located), located.traffic.now)] : [];
    },
    [],
    { equals: sameItems },
  );
  const standing = createMemo(() => trainsStandingUntimed(outlooks()).map((train) => standingGroup(train)), [], {
    equals: sameItems,
  });
  const doubted = createMemo(() => {
    const refusal = doubt();
    const now = refusal && outlooks()[0]?.now;
    return refusal?.extras.doubt && now ? [doubtGroup(refusal.extras.doubt, refusal.message, now)] : [];
  });
  return createMemo(() => [
    ...inks().flatMap((ink) => ink()),
    ...standing(),
    ...drafted(),
    ...shaded(),
    ...doubted(),
    ...shift.unsent().flatMap((fact) => unsentMarks(network(), fact)),
  ]);
}
