import type { Area, Desk, Diagram, Line, Network } from "../../network/network.ts";
import { readYes } from "../files/word-cells.ts";
import { BadCell } from "../import-log.ts";
import { listIn } from "./read-lines.ts";
import { findNamed, idFrom, type Named, type NetworkReader, readNamed, requireNamed } from "./reader.ts";
import { filledDown } from "./tables.ts";

const ONLY_CENTRE = "Train Control";

/** The thing already listed under this name, or else a new one, which is added. */
function findOrAdd<T extends Named>(things: T[], name: string, make: () => T): T {
  const thing = findNamed(things, name) ?? make();
  if (!things.includes(thing)) things.push(thing);
  return thing;
}

/** An area has a row for each length of line in it. With no sheet of areas, each line is one, all on one diagram. */
export function readAreas(
  lines: Line[],
  networkName: string,
  reader: NetworkReader,
): Pick<Network, "areas" | "diagrams"> {
  const { tables, log } = reader;
  if (tables.areas.length === 0) {
    log.note("There is no sheet of areas, so each line is an area, on one diagram.");
    const diagram = { id: idFrom(networkName), name: networkName };
    const whole = (line: Line) => ({ line: line.id, ...reader.stretch(line, { from: "", to: "" }) });
    return {
      diagrams: [diagram],
      areas: lines.map((line) => ({ id: line.id, name: line.name, diagram: diagram.id, spans: [whole(line)] })),
    };
  }

  const areas: Area[] = [];
  const diagrams: Diagram[] = [];
  for (const row of filledDown(filledDown(tables.areas, "area"), "diagram", networkName))
    log.attempt(row, () => {
      const diagram = findOrAdd<Diagram>(diagrams, row.diagram, () =>
        reader.from(row, readNamed(row.diagram, row.diagramId, "diagram")),
      );
      const area = findOrAdd(areas, row.area, () =>
        reader.from(row, { ...readNamed(row.area, row.id, "area"), diagram: diagram.id, spans: [] }),
      );
      if (area.diagram !== diagram.id)
        throw new BadCell(
          `The area ${area.name} is on two diagrams.`,
          "Put all its rows on one, or make it two areas.",
        );
      if (readYes(row.metro)) diagram.metro = true;
      const line = requireNamed(lines, row.line, "line");
      area.spans.push(reader.from(row, { line: line.id, ...reader.stretch(line, row) }));
    });
  return { areas, diagrams };
}

/** With no sheet of desks, each diagram has one, and there is a relief desk to hand over to. */
export function readDesks(
  { areas, diagrams }: Pick<Network, "areas" | "diagrams">,
  reader: NetworkReader,
): Pick<Network, "desks" | "centres"> {
  const { tables, log } = reader;
  if (tables.desks.length === 0) {
    log.note("There is no sheet of desks, so each diagram has one, and there is a relief desk.");
    const centre = idFrom(ONLY_CENTRE);
    const desks = diagrams.map(({ id, name }) => ({
      id,
      name,
      centre,
      areas: areas.filter((area) => area.diagram === id).map((area) => area.id),
    }));
    return {
      centres: [{ id: centre, name: ONLY_CENTRE }],
      desks: [...desks, { id: "relief-desk", name: "Relief", centre, areas: [] }],
    };
  }

  const centres: Named[] = [];
  const desks: Desk[] = [];
  for (const row of filledDown(filledDown(tables.desks, "desk"), "centre", ONLY_CENTRE))
    log.attempt(row, () => {
      const centre = findOrAdd(centres, row.centre, () =>
        reader.from(row, readNamed(row.centre, row.centreId, "centre")),
      );
      const desk = findOrAdd(desks, row.desk, () =>
        reader.from(row, { ...readNamed(row.desk, row.id, "desk"), centre: centre.id, areas: [] }),
      );
      if (desk.centre !== centre.id)
        throw new BadCell(`The desk ${desk.name} is in two centres.`, "Give each desk its own name.");
      const names = listIn(row.areas).flatMap((name) =>
        findNamed(areas, name) ? name : listIn(name.replaceAll(",", ";")),
      );
      desk.areas.push(...names.map((name) => requireNamed(areas, name, "area").id));
    });
  return { centres, desks };
}
