import { filterValues } from "#shared/base/records.ts";
import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import { whenText } from "#shared/base/words.ts";
import { type BriefingItem, type BriefingScope, startOfBriefing } from "#shared/model/briefing.ts";
import { type Bulletin, bulletinTitle } from "#shared/model/bulletin.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { type Period, periodText } from "#shared/model/period.ts";
import { standingWork, WORK_KINDS, workTitle } from "#shared/model/planned-work.ts";
import { concerns, siteText, startOf } from "#shared/network/site.ts";
import { AHEAD_MS, type Outlook } from "#shared/planning/movements.ts";
import { type AttentionItem, settlement } from "#shared/subjects/contract/attention.ts";
import { type Subject, titled } from "#shared/subjects/contract/subject.ts";
import { cancelBulletin, checkBulletin, issueBulletin, reissueBulletin } from "./bulletin-commands.ts";
import { PLANNED_LEGEND, plannedMarks } from "./marks.ts";
import { bulletinPacking, workPacking } from "./packing.ts";
import { alterWork, cancelWork, planWork } from "./work-commands.ts";

const WORK_NOTICE_MS = 15 * MINUTE_MS;

/** Manual 2.7: under way, or due within the next four hours. */
const isActive = ({ from, until }: Period, at: Instant) => from < at + AHEAD_MS && at < until;

const unplotted = ({ bulletins }: DiagramState, now: Instant): Bulletin[] =>
  Object.values(bulletins).filter((bulletin) => !bulletin.plotted && !bulletin.cancelled && isActive(bulletin, now));

/** Special bulletins and planned work on the active part of the sheet, with any that were cancelled meanwhile. */
function briefing(scope: BriefingScope): BriefingItem[] {
  const { state, areas, since, network } = scope;
  const started = startOfBriefing(scope);
  const listed = (thing: Period & { cancelled?: object; revised: number }, periods: Period[] = []) =>
    (!thing.cancelled || thing.revised > since) &&
    (started === undefined || [thing, ...periods].some((period) => isActive(period, started)));
  const standing = (thing: Period & { cancelled?: object }) =>
    thing.cancelled ? "It has been cancelled." : `${periodText(thing, network.timeZone)}.`;
  const specials = Object.values(state.bulletins)
    .filter((bulletin) => bulletin.kind === "special" && listed(bulletin))
    .map(({ id, number, text, revised, ...period }) => ({
      id,
      kind: "Special bulletin",
      title: `No. ${number}`,
      lines: [text, standing(period)],
      revised,
    }));
  const works = Object.values(state.plannedWork)
    .filter(({ kind }) => started !== undefined || WORK_KINDS[kind].closes)
    .filter((work) => listed(work, work.revised > since ? work.formerly : []) && concerns(areas, work.site))
    .map((work) => ({
      id: work.id,
      kind: "Planned work",
      title: siteText(work.site),
      lines: [`${WORK_KINDS[work.kind].name}: ${work.details}.`, standing(work)],
      at: startOf(work.site),
      revised: work.revised,
    }));
  return [...works, ...specials];
}

function attention({ state, now }: Outlook): AttentionItem[] {
  const toPlot = unplotted(state, now).map(
    (bulletin): AttentionItem => ({
      id: `plot/${bulletin.id}`,
      priority: bulletin.kind === "special" ? 2 : 5,
      text: `${bulletinTitle(bulletin)} is not plotted`,
      action: "Read it, and draw what it calls for",
      about: bulletin.id,
      due: bulletin.from,
      settle: settlement("All plotted", checkBulletin, { bulletin: bulletin.id }),
      like: { key: "unplotted", name: bulletin.number, shown: 2 },
    }),
  );
  const starting = standingWork(state)
    .filter(({ from }) => now < from && from <= now + WORK_NOTICE_MS)
    .map(
      (work): AttentionItem => ({
        id: `starts/${work.id}`,
        // Manual 3.1 ranks the start of a major block of line with passenger trains.
        priority: WORK_KINDS[work.kind].closes ? 3 : 5,
        text: `${workTitle(work)} starts ${whenText(work.from, now)}`,
        action: `Be ready for it: ${work.details}`,
        about: work.id,
        spans: [work.site.span],
        due: work.from,
        like: { key: "starting", name: work.site.name, shown: 2 },
      }),
    );
  return [...toPlot, ...starting];
}

export const bulletins = {
  commands: [issueBulletin, reissueBulletin, checkBulletin, cancelBulletin, planWork, alterWork, cancelWork],
  empty: () => ({ bulletins: {}, plannedWork: {} }),
  // What was cancelled ahead of its day is carried too, so that its sheet says so.
  carryOver: (state, { now, briefingSince }) => ({
    bulletins: filterValues(
      state.bulletins,
      ({ until, cancelled, revised }) => (until > now && !cancelled) || revised > briefingSince,
    ),
    plannedWork: filterValues(state.plannedWork, ({ until, revised }) => until > now || revised > briefingSince),
  }),
  briefing,
  findings: ({ state, now }) =>
    unplotted(state, now).map((bulletin) => ({
      text: `${bulletinTitle(bulletin)} has not been plotted.`,
      about: bulletin.id,
    })),
  attention,
  things: (state) => [...titled(state.bulletins, bulletinTitle), ...titled(state.plannedWork, workTitle)],
  marks: plannedMarks,
  paintOrder: 1,
  legend: PLANNED_LEGEND,
  packings: [workPacking, bulletinPacking],
} satisfies Subject;
