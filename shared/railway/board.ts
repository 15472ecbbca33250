import type { Instant } from "#shared/base/units.ts";
import { walkOf } from "#shared/handover/walk.ts";
import { spanOf, standingAuthorities } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { openHandovers } from "#shared/model/handover.ts";
import { areasAtDesk, type Holdings, holdingsOf } from "#shared/model/holdings.ts";
import { areasAlong, areasOf } from "#shared/network/lookup.ts";
import { neighboursOf } from "#shared/network/neighbours.ts";
import type { Desk } from "#shared/network/network.ts";
import { fouls } from "#shared/network/site.ts";
import { morePressing } from "./attention.ts";
import { ALL_SUBJECTS } from "./commands.ts";
import { demandsOf } from "./workload/demands.ts";
import type { DiagramNow, Survey } from "./workload/survey.ts";
import { firstPeriodAt, type Workload, workloadOf } from "./workload/workload.ts";

/** A line of text for the board, and the areas that it is about. */
interface BoardLine {
  areas: string[];
  text: string;
}

export interface DeskSummary {
  id: string;
  /** The areas worked at the desk now, and those of its own that are unattended. */
  areas: string[];
  controllers: { user: string; name: string; onDutySince: Instant }[];
  authorities: string[];
  alarms: string[];
  handovers: string[];
  workload: Workload;
}

/** Every desk in a few kilobytes, so that no browser need load every diagram's ink. */
export interface Board {
  /** When the first period of each workload begins. */
  from: Instant;
  holdings: Holdings;
  desks: DeskSummary[];
}

function linesOn({ network, now, forecasts, diagrams }: Survey, { id: diagram, state, schedule }: DiagramNow) {
  const areas = areasOf(network, diagram);
  const nextDoor = diagrams.flatMap(({ id, ...other }) =>
    neighboursOf(network, diagram).includes(id) ? { diagram: id, ...other } : [],
  );
  const sheet = { state, network, diagram, schedule, nextDoor };
  const scheduled = new Set(schedule.map(({ id }) => id));
  const expected = forecasts
    .filter(({ run }) => scheduled.has(run.id) || state.trains[run.id])
    .map(({ run, expected: points }) => ({ ...run, points }));
  const alarms = ALL_SUBJECTS.flatMap((subject) => subject.attention?.({ ...sheet, expected, now }) ?? [])
    .filter(({ alarm }) => alarm)
    .sort(morePressing)
    .map(({ spans, text }): BoardLine => {
      const within = areas.filter((area) => !spans || spans.some((span) => area.spans.some((own) => fouls(own, span))));
      return { areas: within.map(({ id }) => id), text };
    });
  const authorities = standingAuthorities(state).map(
    (authority): BoardLine => ({
      areas: areasAlong(areas, spanOf(authority)).map(({ id }) => id),
      text: titleOf(authority),
    }),
  );
  const handovers = openHandovers(state).map((handover) => {
    const { outgoing, incoming } = handover;
    const { items, signed } = walkOf(sheet, handover);
    const done = items.filter(({ stage }) => stage === "done").length;
    const stage = signed ? "signed off" : `${done} of ${items.length} items`;
    return { areas: handover.areas, text: `${outgoing.name} to ${incoming.name}: ${stage}`, to: incoming.desk };
  });
  return { alarms, authorities, handovers };
}

/** Taking or giving an area does not restart a controller's time on duty, so long as they held another throughout. */
function onDutySince({ diagrams, now }: Survey, user: string): Instant {
  return diagrams
    .flatMap(({ state }) => Object.values(state.duties))
    .filter((duty) => duty.user === user)
    .sort((a, b) => b.since - a.since)
    .reduce((start, { since, until = now }) => (until >= start ? Math.min(start, since) : start), now);
}

export function boardOf(survey: Survey): Board {
  const { network, diagrams, now } = survey;
  const holdings = holdingsOf(diagrams.map(({ state }) => state));
  const lines = diagrams.map((diagram) => linesOn(survey, diagram));
  const demands = demandsOf(survey);

  function summaryOf(desk: Desk): DeskSummary {
    const areas = areasAtDesk(network, holdings, desk);
    const here = (line: BoardLine) => line.areas.some((area) => areas.includes(area));
    const words = ({ text }: BoardLine) => text;
    const names = new Map(areas.flatMap((area) => holdings[area] ?? []).map(({ user, name }) => [user, name]));
    return {
      id: desk.id,
      areas,
      controllers: [...names].map(([user, name]) => ({ user, name, onDutySince: onDutySince(survey, user) })),
      authorities: lines.flatMap(({ authorities }) => authorities.filter(here).map(words)),
      alarms: lines.flatMap(({ alarms }) => alarms.filter(here).map(words)),
      handovers: lines.flatMap(({ handovers }) =>
        handovers.filter((one) => here(one) || one.to === desk.id).map(words),
      ),
      workload: workloadOf(demands, areas),
    };
  }
  return { from: firstPeriodAt(now), holdings, desks: network.desks.map(summaryOf) };
}
