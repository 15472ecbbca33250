import type { Network } from "../../network/network.ts";
import { counted } from "../import-log.ts";

/** 2 lines, 5 places, 1 diagram, 2 areas, 2 desks, and then any of 3 platforms, 2 signals, 1 set of points */
export function networkSizeText({ lines, diagrams, areas, desks }: Network): string {
  const places = new Set(lines.flatMap((line) => line.places.map(({ id }) => id)));
  const always = Object.entries({ line: lines, place: [...places], diagram: diagrams, area: areas, desk: desks });
  const markers = lines.flatMap((line) => line.markers ?? []);
  const optional = Object.entries({
    platform: lines.flatMap((line) => line.places.flatMap(({ platforms = [] }) => platforms)),
    signal: markers.filter(({ kind }) => kind === "signal"),
  }).filter(([, all]) => all.length > 0);
  const counts = [...always, ...optional].map(([noun, all]) => counted(all.length, noun));
  const points = markers.filter(({ kind }) => kind === "points").length;
  if (points > 0) counts.push(`${counted(points, "set")} of points`);
  return counts.join(", ");
}
