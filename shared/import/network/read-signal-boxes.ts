import { lineText } from "#shared/base/limits/text.ts";
import type { Line } from "../../network/network.ts";
import type { SignalBox } from "../../network/signal-boxes.ts";
import { readAs } from "../files/word-cells.ts";
import { BadCell } from "../import-log.ts";
import { findNamed, type NetworkReader, readNamed, requireLine, requirePlace } from "./reader.ts";
import { filledDown } from "./tables.ts";

/** A box takes a row for each step of switching it in or out. Its first row says where it is. */
export function readSignalBoxes(lines: Line[], reader: NetworkReader): SignalBox[] {
  const boxes: SignalBox[] = [];
  for (const row of filledDown(reader.tables.signalBoxes, "box"))
    reader.log.attempt(row, () => {
      const known = findNamed(boxes, row.id || row.box);
      const line = requireLine(lines, row.line || known?.line || "");
      const at = { line: line.id, place: requirePlace(line, row.place || known?.place || "").id };
      const box: SignalBox =
        known ?? reader.from(row, { ...readNamed(row.box, row.id, "signal box"), ...at, switchIn: [], switchOut: [] });
      if (!known) boxes.push(box);
      if (box.line !== at.line || box.place !== at.place)
        throw new BadCell(`The signal box ${box.name} is at two places.`, "Give each box its own name.");
      for (const steps of ["switchIn", "switchOut"] as const)
        if (row[steps]) box[steps].push(readAs(lineText, row[steps], "The step"));
    });
  return boxes;
}
