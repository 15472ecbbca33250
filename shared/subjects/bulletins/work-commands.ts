import { z } from "zod";
import { CONDITION_LIMITS } from "#shared/base/limits/conditions.ts";
import { idText, lineText } from "#shared/base/limits/text.ts";
import { invalid, refuse, requireRoom } from "#shared/base/refusal.ts";
import { dayOf } from "#shared/base/time/days.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { type Entry, sameJson } from "#shared/ledger/entry.ts";
import { bulletinNamed, inForce, markPlotted } from "#shared/model/bulletin.ts";
import { command, revise, type Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { requireHolderOfSite } from "#shared/model/duty.ts";
import type { DescribeContext } from "#shared/model/entry-words.ts";
import { requireEndAhead, requireRecentStart } from "#shared/model/period.ts";
import { type PlannedWork, WORK_KIND_IDS, workTitle } from "#shared/model/planned-work.ts";
import { diagramOf } from "#shared/network/lookup.ts";
import { type Site, siteOf, siteSchema, siteText } from "#shared/network/site.ts";
import { plansAnywhere } from "./bulletin-commands.ts";

function requirePlanner(situation: Situation, site: Site): void {
  if (!plansAnywhere(situation)) requireHolderOfSite(situation, site);
}

function heldWork(situation: Situation, id: string): PlannedWork {
  const work = situation.state.plannedWork[id];
  if (!work) throw invalid("unknown-work", "There is no such planned work on this diagram.", "work");
  requirePlanner(situation, work.site);
  if (work.cancelled) throw refuse("4.2.2", "work-cancelled", `${workTitle(work)} has been cancelled.`);
  return work;
}

const isOnTheDay = ({ network, day }: Situation, from: number) => dayOf(from, network.timeZone) <= day;

/** Manual 4.2.1, 4.2.2: on the day people are already working to it, so a change says who was told. */
function requireAdvised(situation: Situation, from: number, advised: string | undefined, rule: string): void {
  if (!advised && isOnTheDay(situation, from))
    throw refuse(rule, "nobody-advised", "A change on the day must say who has been advised.", { field: "advised" });
}

/** Manual 4.3.1: the information bulletin, if it is already in people's hands, that a change reissues. */
function reissued({ state, now }: Situation, id: string | undefined): string | undefined {
  const bulletin = id === undefined ? undefined : state.bulletins[id];
  return bulletin?.kind === "information" && inForce(bulletin, now) ? id : undefined;
}

function advanceLetter(state: DiagramState, id: string | undefined, { n }: Entry): void {
  const bulletin = id === undefined ? undefined : state.bulletins[id];
  if (bulletin) Object.assign(bulletin, { reissues: bulletin.reissues + 1, revised: n });
}

const describeChange = ({ advised, reissues }: { advised?: string; reissues?: string }, { thing }: DescribeContext) => [
  advised && `advised: ${advised}`,
  reissues && `reissued: ${thing(reissues)}`,
];

export const planWork = command({
  name: "plan-work",
  summary: "Plot planned work on today's sheet or a later one (manual 2.3)",
  permission: "plan-work",
  forPrograms: true,
  body: z.strictObject({
    kind: z.enum(WORK_KIND_IDS),
    site: siteSchema,
    from: instantText,
    until: instantText,
    details: lineText,
    bulletin: idText.optional(),
  }),
  decide(body, situation) {
    const { state, now, newId: id } = situation;
    const site = siteOf(situation, body.site);
    requirePlanner(situation, site);
    requireRecentStart(body.from, now);
    requireEndAhead(body, now);
    requireRoom(
      Object.keys(state.plannedWork).length,
      CONDITION_LIMITS.plannedWork,
      "pieces of planned work on a diagram",
    );
    const bulletin = body.bulletin && bulletinNamed(state, body.bulletin).id;
    return { fact: { ...body, id, site, bulletin }, id };
  },
  apply(state, work, entry) {
    state.plannedWork[work.id] = { ...work, formerly: [], revised: entry.n };
    markPlotted(state, work.bulletin);
  },
  describe: ({ details, from, until, bulletin }, { time, thing }) => ({
    action: "Work planned",
    details: [details, `${time(from)} to ${time(until)}`, thing(bulletin)],
  }),
});

export const alterWork = command({
  name: "alter-work",
  summary: "Alter the area or hours of planned work (manual 4.2.1)",
  permission: "plan-work",
  forPrograms: true,
  body: z.strictObject({
    work: idText,
    site: siteSchema.optional(),
    from: instantText.optional(),
    until: instantText.optional(),
    advised: lineText.optional(),
  }),
  decide(body, situation) {
    const work = heldWork(situation, body.work);
    const site = body.site ? siteOf(situation, body.site) : work.site;
    const booking = { site, from: body.from ?? work.from, until: body.until ?? work.until };
    if (sameJson(booking, { site: work.site, from: work.from, until: work.until }))
      throw invalid("no-change", "That changes nothing.");
    requirePlanner(situation, site);
    if (booking.from !== work.from) requireRecentStart(booking.from, situation.now);
    requireEndAhead(booking, situation.now);
    requireRoom(work.formerly.length, CONDITION_LIMITS.alterationsOfWork, "alterations to one piece of work");
    requireAdvised(situation, Math.min(work.from, booking.from), body.advised, "4.2.1");
    return { fact: { id: work.id, booking, advised: body.advised, reissues: reissued(situation, work.bulletin) } };
  },
  apply(state, { id, booking, advised, reissues }, entry) {
    const work = state.plannedWork[id];
    if (!work) return;
    const { site, from, until } = work;
    work.formerly.push({ site, from, until, at: entry.happenedAt, by: entry.by.name, advised });
    Object.assign(work, booking, { revised: entry.n });
    advanceLetter(state, reissues, entry);
  },
  describe: ({ id, booking: { site, from, until }, ...change }, say) => ({
    action: "Work altered",
    about: id,
    details: [`now ${siteText(site)}, ${say.time(from)} to ${say.time(until)}`, ...describeChange(change, say)],
  }),
});

export const cancelWork = command({
  name: "cancel-work",
  summary: "Cancel planned work (manual 4.2.2)",
  permission: "plan-work",
  forPrograms: true,
  body: z.strictObject({ work: idText, advised: lineText.optional() }),
  decide({ work: id, advised }, situation) {
    const work = heldWork(situation, id);
    requireAdvised(situation, work.from, advised, "4.2.2");
    // On the day it is only written across, except in a metro area, whose bulletin is reissued.
    const reissue = !isOnTheDay(situation, work.from) || diagramOf(situation.network, situation.diagram).metro;
    return { fact: { id, advised, reissues: reissue ? reissued(situation, work.bulletin) : undefined } };
  },
  apply(state, { id, advised, reissues }, entry) {
    revise(state.plannedWork[id], entry, (work) => {
      work.cancelled = { at: entry.happenedAt, by: entry.by.name, advised };
    });
    advanceLetter(state, reissues, entry);
  },
  describe: ({ id, ...change }, say) => ({ action: "Work cancelled", about: id, details: describeChange(change, say) }),
});
