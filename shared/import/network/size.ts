import type { Network } from "../../network/network.ts";
import { counted } from "../findings.ts";

/** 2 lines, 5 places, 1 diagram, 2 areas, 2 desks */
export function sizeOf({ lines, diagrams, areas, desks }: Network): string {
  const places = new Set(lines.flatMap((line) => line.places.map(({ id }) => id))).size;
  const counts = {
    line: lines.length,
    place: places,
    diagram: diagrams.length,
    area: areas.length,
    desk: desks.length,
  };
  return Object.entries(counts)
    .map(([noun, count]) => counted(count, noun))
    .join(", ");
}
