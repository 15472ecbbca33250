import { areasAt, areasOf } from "#shared/network/lookup.ts";

const LATER_MS = 45_000;

/** Every call of these runs on a diagram, in order of time, as `report-train` takes it. Three trains in four are late. */
export function reportsOf(network, diagram, runs) {
  const areas = areasOf(network, diagram);
  const reports = runs.flatMap((run, i) =>
    run.points.flatMap((point, index) => {
      const [area] = areasAt(areas, point);
      if (!point.timetabled || !area) return [];
      const time = point.depart + (i % 4) * LATER_MS;
      const event = index === run.points.length - 1 ? "arrived" : "departed";
      const where = { line: point.line, at: { place: point.place } };
      const body = { train: run.id, ...where, event, time: new Date(time).toISOString() };
      return [{ time, diagram, area: area.id, run, index, body }];
    }),
  );
  return reports.sort((a, b) => a.time - b.time);
}
