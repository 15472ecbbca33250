import { dayName, timeText } from "#shared/base/time/days.ts";
import { listText } from "#shared/base/words.ts";
import { type AuthorityOf, type Clause, cancelledBy, spanOf } from "#shared/model/authority.ts";
import { shortTitle } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { SWA_SITUATIONS } from "#shared/model/swa-situations.ts";
import { meterageNotes } from "#shared/network/geography.ts";
import { TRACK_NAMES } from "#shared/network/roads.ts";
import { mainsOn } from "#shared/network/track.ts";
import { blockingText, clauses, lastOccupancyText, lastTrainText, spaced } from "../rules/wording.ts";

/** What is to be passed, one by one. A bare number is a signal's, and a board is typed as one: "4R, 12 block entry board". */
const thingsToPass = (pass = ""): string[] =>
  pass
    .split(/,|\band\b/)
    .flatMap((item) => item.trim().replace(/^Nos?\. */i, "") || [])
    .map((item) => `${/^\S*\d/.test(item) ? "No. " : ""}${item}${/signal|board/i.test(item) ? "" : " signal"}`);

export const swaWording = (draft: AuthorityOf<"swa">, situation: Situation): Clause[] => [
  ...numberedClauses(draft, situation),
  { label: "By", text: `Authorised by ${draft.prepared.by}, Train Controller.` },
];

/** Manual 9.2 to 9.4: each form, in its own clause numbers. */
function numberedClauses(draft: AuthorityOf<"swa">, situation: Situation): Clause[] {
  const { network, now, state } = situation;
  const { addressee, at, from, to, pass, disabled, workArea, opposingAdvised, followingStopped } = draft;
  const time = (instant: number) => timeText(instant, now, network.timeZone);
  const multiLine = mainsOn(network, spanOf(draft)) > 1;
  const onMain = draft.track !== "main" ? ` on the ${TRACK_NAMES[draft.track]}` : multiLine ? " on all mains" : "";
  const date = `Dated ${dayName(draft.day)}.`;
  const things = thingsToPass(pass);
  const passing = (some: string[]) => some.length > 0 && `Pass ${listText(some)} at Stop`;
  const notes = meterageNotes(network, [at, from, to]);
  const operator = `Operator of ${addressee.name} at ${at.name}${onMain} is authorised to:`;
  const points = draft.points && `Points ${draft.points} are secured for the movement.`;
  const old = cancelledBy(draft, state);
  const inSidings = (draft.advised ?? []).map(
    ({ train, at }) => `Train No. ${train}, in a siding, advised at ${time(at)}.`,
  );
  const other = spaced(old && `${shortTitle(old)} is cancelled.`, ...notes, ...inSidings, draft.instructions);
  const blocking = blockingText(draft.blocking);

  switch (draft.form) {
    case "SWA-01": {
      const purpose =
        draft.situation === "shunting"
          ? "for shunting purposes"
          : `and proceed${onMain} in accordance with fixed signals`;
      const call = draft.callClearOf
        ? `intermediate signal No. ${draft.callClearOf}`
        : `the block section to ${to.name}`;
      const officer =
        workArea &&
        `Rail Protection Officer ${workArea.officer}'s authority is also required before entering the work area.`;
      return clauses(
        ["1", date],
        ["2", operator],
        [multiLine ? "4" : "3", passing(things) && `${passing(things)} ${purpose}.`],
        [
          "5",
          SWA_SITUATIONS[draft.situation].setsBack &&
            `Set back from ${from.name} to ${to.name} in accordance with fixed signals.`,
        ],
        ["6", points],
        ["7", draft.situation !== "set-back-short" && `Call clear and complete of ${call}.`],
        ["8", spaced(officer, other)],
        ["9a", lastTrainText(situation, draft.holds, "limits")],
        ["9b", lastOccupancyText(situation, draft.holds)],
        ["10a", blocking],
        [
          "10b",
          opposingAdvised &&
            `Opposing train No. ${opposingAdvised.train} advised of this authority at ${time(opposingAdvised.at)}.`,
        ],
        [
          "11a",
          followingStopped &&
            `Following train No. ${followingStopped.train} confirmed stationary at ${followingStopped.at}.`,
        ],
      );
    }
    case "SWA-02":
      return clauses(
        ["1", date],
        [
          "2",
          draft.situation === "relief" &&
            `Operator of disabled train No. ${disabled?.train} must not move from ${to.name}${onMain} until arrival of ${addressee.name} as relief locomotive from ${from.name}.`,
        ],
        ["3a", disabled?.detonators === "provided" && "Detonator protection has been provided."],
        ["3b", disabled?.detonators === "impossible" && "Detonator protection cannot be provided."],
        ["4", `Operator of relief ${addressee.name} at ${at.name} is authorised to:`],
        [
          multiLine ? "6" : "5",
          passing(things) &&
            `${passing(things)} and proceed${onMain} in accordance with fixed signals to the disabled train.`,
        ],
        [
          "7",
          draft.intermediates &&
            `Stop at signal No. ${draft.intermediates}, then continue at Restricted Speed to the disabled train.`,
        ],
        ["8", `Remove train ${disabled?.train} to ${disabled?.removeTo} in accordance with fixed signals.`],
        ["9", points],
        ["10", other],
        ["11", blocking],
      );
    case "SWA-03": {
      const clauseOf = (thing: string) => (/station entry/i.test(thing) ? "4" : /board/i.test(thing) ? "5" : "3");
      const passes = ["3", "4", "5"].map((label): [string, string | false] => {
        const text = passing(things.filter((thing) => clauseOf(thing) === label));
        return [label, text && `${text}.`];
      });
      return clauses(
        [
          "1",
          spaced(
            date,
            workArea &&
              `Working under the directions of Rail Protection Officer ${workArea.officer}, advised at ${time(workArea.advised)}.`,
          ),
        ],
        ["2", operator],
        ...passes,
        ["6", draft.intermediates && `Pass intermediate signals Nos. ${draft.intermediates}.`],
        ["7", other],
        ["8", points],
        ["9", blocking],
      );
    }
  }
}
