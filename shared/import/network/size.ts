import type { Network } from "../../network/network.ts";
import { counted } from "../import-log.ts";

/** 2 lines, 5 places, 1 diagram, 2 areas, 2 desks */
export function networkSizeText({ lines, diagrams, areas, desks }: Network): string {
  const places = new Set(lines.flatMap((line) => line.places.map(({ id }) => id)));
  return Object.entries({ line: lines, place: [...places], diagram: diagrams, area: areas, desk: desks })
    .map(([noun, all]) => counted(all.length, noun))
    .join(", ");
}
