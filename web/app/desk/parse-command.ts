import { invalid, orThrow } from "#shared/base/refusal.ts";
import type { Situation } from "#shared/model/command.ts";
import { findTrain } from "#shared/model/find-train.ts";
import { order } from "#shared/railway/commands.ts";
import { eventOfWord, type Jotted, readJotting } from "#shared/subjects/trains/jotting.ts";
import { presenceNumbered } from "#shared/subjects/trains/on-track.ts";
import { nextJotting, readBack } from "#shared/subjects/trains/read-back.ts";
import type { Action } from "#web/workplace/feature.ts";
import type { Workplace } from "#web/workplace/workplace.ts";
import { actionsFor } from "./actions.tsx";

/** What the command line has understood. `words` are shown before Enter is pressed. */
export type ParsedCommand =
  | ({ kind: "report"; words: string; warning?: string; train?: string } & Jotted)
  | { kind: "select"; words: string; id: string }
  | { kind: "action"; words: string; action: Action; typed: string };

function sheetsOf({ diagrams, situation }: Workplace): [Situation, ...Situation[]] {
  const [first, ...rest] = diagrams().map(({ id }) => situation(id));
  if (!first) throw invalid("no-sheet", "There is no sheet on the screen.");
  return [first, ...rest];
}

function readReport(workplace: Workplace, text: string): ParsedCommand {
  const { diagram, body } = readJotting(text, sheetsOf(workplace));
  const tried = orThrow(workplace.trial(diagram, order("report-train", body)));
  return { kind: "report", diagram, body, train: tried.id, ...readBack(workplace.situation(diagram), body, tried.id) };
}

/** Throws a `Refusal` that says what is wrong with the text, or what it lacks. */
export function parseCommand(workplace: Workplace, text: string): ParsedCommand {
  const [first = "", second = "", ...rest] = text.trim().split(/\s+/);
  const action = actionsFor(workplace).find(({ word }) => word === first.toLowerCase());
  if (action) return { kind: "action", action, words: action.title, typed: [second, ...rest].join(" ").trim() };
  if (second !== "") {
    if (eventOfWord(second) || /\d/.test(first)) return readReport(workplace, text);
    throw invalid("unknown-word", `"${first}" is not a word of the command line. Press ? for the list.`);
  }
  const known = sheetsOf(workplace).flatMap((sheet) => findTrain(sheet, first, sheet.now) ?? [])[0];
  const heardOf = known ? undefined : presenceNumbered(workplace.outlooks(), first);
  const train = known ?? heardOf;
  if (train) return { kind: "select", id: train.id, words: `Select train ${train.number}, or go on with a, d or p` };
  throw invalid(
    "malformed",
    "After a train, type a (arrived), d (departed) or p (passed), then the place and the time.",
  );
}

export function jottingForSelected(workplace: Workplace): string | undefined {
  const id = workplace.selected();
  return id && nextJotting(sheetsOf(workplace), id);
}
