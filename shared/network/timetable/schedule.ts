import type { Day } from "#shared/base/units.ts";
import { areasAlong, spanBetween } from "../lookup.ts";
import type { Network } from "../network.ts";
import { Router } from "../route.ts";
import { plotDay } from "./plot.ts";
import { type Run, runId } from "./run.ts";
import type { Timetable } from "./timetable.ts";

/** The diagrams whose track a run uses. One that only ends at a boundary does not use the diagram beyond. */
function diagramFinder(network: Network): (run: Run) => Set<string> {
  const known = new Map<string, string[]>();
  return ({ points }) => {
    const diagrams = new Set<string>();
    for (const [index, to] of points.entries()) {
      const from = points[index - 1];
      if (from?.line !== to.line) continue;
      const key = `${to.line} ${from.metres} ${to.metres}`;
      const along =
        known.get(key) ??
        areasAlong(network.areas, spanBetween(to.line, from.metres, to.metres)).map((area) => area.diagram);
      known.set(key, along);
      for (const diagram of along) diagrams.add(diagram);
    }
    return diagrams;
  };
}

/** The first to have a number keeps it. Another timetable's train with that number becomes 231-2. */
function numberedApart(run: Run, taken: Set<string>): Run {
  let { train } = run;
  for (let nth = 2; taken.has(train); nth++) train = `${run.train}-${nth}`;
  taken.add(train);
  return train === run.train ? run : { ...run, train, id: runId(run.serviceDay, train) };
}

/** Every timetable's runs on a service day, in order of starting, under each diagram that they use. */
export function scheduleOf(network: Network, timetables: readonly Timetable[], serviceDay: Day): Map<string, Run[]> {
  const router = new Router(network);
  const diagramsOf = diagramFinder(network);
  const plotted = (illustrative: boolean) =>
    timetables
      .filter((timetable) => Boolean(timetable.illustrative) === illustrative)
      .flatMap((timetable) => plotDay(timetable, serviceDay, router, network.timeZone))
      .map((run) => ({ run, diagrams: [...diagramsOf(run)] }));

  const imported = plotted(false);
  const covered = new Set(imported.flatMap(({ diagrams }) => diagrams));
  const illustrations = plotted(true).filter(
    ({ run, diagrams }) => run.kind !== "metro" || !diagrams.some((diagram) => covered.has(diagram)),
  );

  const schedule = new Map(network.diagrams.map(({ id }): [string, Run[]] => [id, []]));
  const taken = new Set<string>();
  // The illustrations come first, so an import does not renumber a train that already has times inked.
  for (const { run, diagrams } of [...illustrations, ...imported]) {
    const numbered = numberedApart(run, taken);
    for (const diagram of diagrams) schedule.get(diagram)?.push(numbered);
  }
  for (const runs of schedule.values()) runs.sort((a, b) => (a.points[0]?.depart ?? 0) - (b.points[0]?.depart ?? 0));
  return schedule;
}
