import { clockTime } from "#shared/base/time/days.ts";
import { siteText } from "#shared/network/site.ts";
import { awaitsLog, awaitsNcm, type Condition } from "./condition.ts";
import { CONDITION_KINDS } from "./condition-kinds.ts";
import type { DescribeContext } from "./entry-words.ts";
import type { Particulars } from "./particulars.ts";

const BOARDS = { erected: "boards up", "not-erected": "no boards" };

/** "25 km/h, no boards, slump" */
export const particularsText = ({ speedKmh, boards, level, reference, setting, train, note }: Particulars): string =>
  [speedKmh && `${speedKmh} km/h`, boards && BOARDS[boards], level, reference, setting, train && `train ${train}`, note]
    .filter(Boolean)
    .join(", ");

const whereText = ({ site }: Condition): string =>
  site ? `${site.span.from === site.span.to ? "at" : "from"} ${siteText(site)}` : "at a place not yet known";

/** "Speed restriction at 585.20 km" */
export const conditionTitle = (condition: Condition): string =>
  `${CONDITION_KINDS[condition.kind].name} ${whereText(condition)}`;

/** "Speed restriction at 585.20 km: 25 km/h, no boards" */
export const conditionText = (condition: Condition): string =>
  [conditionTitle(condition), particularsText(condition.particulars)].filter(Boolean).join(": ");

/** For the middle of a sentence: "the 25 km/h speed restriction at 585.20 km". */
export function theCondition(condition: Condition): string {
  const { speedKmh } = condition.particulars;
  const name = CONDITION_KINDS[condition.kind].name.replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase());
  return `the ${speedKmh ? `${speedKmh} km/h ` : ""}${name} ${whereText(condition)}`;
}

export const COVERS = {
  "work-orders": "Work orders carry it",
  "metro-operator": "The metro operator has told its services",
};

/** A condition's present status, a sentence each. */
export function standingText(condition: Condition, zone: string): string[] {
  const { struck, cleared, eased, covers, logNumber, ncmTold } = condition;
  const at = (time: number) => clockTime(time, zone);
  if (struck) return [`Struck through at ${at(struck.at)}: ${struck.reason}.`];
  return [
    cleared && (cleared.by ? `Clear and safe at ${at(cleared.at)}, by ${cleared.by}.` : `Ended at ${at(cleared.at)}.`),
    cleared?.subjectTo && "A restriction came with the clearance.",
    !cleared && eased !== undefined && `The alarm returned to normal at ${at(eased)}; the restriction stands.`,
    ...covers.map((cover) => !cleared && `${COVERS[cover.by]} from ${at(cover.at)}.`),
    logNumber ? `Log number ${logNumber}.` : awaitsLog(condition) && "Not yet logged.",
    ncmTold === undefined ? awaitsNcm(condition) && "The NCM has not been told." : `NCM told at ${at(ncmTold)}.`,
  ].filter((sentence): sentence is string => !!sentence);
}

/** For `describe`: a search for the train concerned finds the entry. */
export const describeParticulars = (particulars: Particulars, { name }: DescribeContext): string =>
  particularsText({ ...particulars, train: particulars.train && name("train", particulars.train) });
