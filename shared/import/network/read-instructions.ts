import { type Instruction, instructionSchema } from "../../network/instructions.ts";
import type { Line } from "../../network/network.ts";
import { readWhole } from "../cells/numbers.ts";
import { readWeekdays, weekdaysText } from "../cells/weekdays.ts";
import { columnNamed } from "../files/table.ts";
import { BadCell } from "../import-log.ts";
import { NETWORK_COLUMNS } from "./columns.ts";
import { idFrom, type NetworkReader, requireLine, requirePlace } from "./reader.ts";
import type { RowOf } from "./tables.ts";

const headingOf = (field: unknown) => {
  const column = columnNamed(NETWORK_COLUMNS.instructions, String(field));
  return column ? NETWORK_COLUMNS.instructions[column][0] : "Kind";
};

function readInstruction(row: RowOf<"instructions">, lines: Line[]): Instruction {
  const line = requireLine(lines, row.line);
  const place = requirePlace(line, row.place).id;
  const word = (cell: string) => cell && idFrom(cell);
  const whole = (cell: string) => cell && readWhole(cell);
  const kind = word(row.kind) || "note";
  const fields = {
    kind,
    // The record names an instruction by its id, so one that is made up must not depend on the row's position.
    id: row.id || idFrom(`${kind} ${place} ${row.source} ${row.direction} ${row.trains}`),
    source: row.source || "Local instructions",
    line: line.id,
    place,
    to: row.to && requirePlace(line, row.to).id,
    text: row.text,
    trains: word(row.trains),
    direction: word(row.direction),
    days:
      row.days && weekdaysText(readWeekdays(row.days)).toLowerCase().replace("daily", "mon tue wed thu fri sat sun"),
    everyHours: whole(row.everyHours),
    doneBy: word(row.doneBy),
    minutes: whole(row.minutes),
    answerMinutes: whole(row.answerMinutes),
    loop: word(row.loop),
  };
  const given = Object.entries(fields).filter(([, value]) => value !== "");
  const parsed = instructionSchema.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    const heading = headingOf(issue?.path[0]);
    if (!given.some(([field]) => field === issue?.path[0]))
      throw new BadCell(`A ${kind} needs "${heading}".`, "Fill it in.");
    throw new BadCell(`"${heading}" cannot be used: ${issue?.message}.`, "Correct it.");
  }
  const [unused] = given.find(([field]) => !(field in parsed.data)) ?? [];
  if (unused) throw new BadCell(`A ${kind} has no "${headingOf(unused)}".`, "Empty the cell, or change the kind.");
  return parsed.data;
}

export const readInstructions = (lines: Line[], reader: NetworkReader): Instruction[] =>
  reader.tables.instructions.flatMap(
    (row) => reader.log.attempt(row, () => reader.from(row, readInstruction(row, lines))) ?? [],
  );
