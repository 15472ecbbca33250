import type { Instant } from "#shared/base/units.ts";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import { conditionText, standingText } from "#shared/model/condition-words.ts";
import type { Seat } from "#shared/model/duty.ts";
import { PROCESS_NAMES, type Signature } from "#shared/model/handover.ts";
import { runOf, type Train, type TrainTime } from "#shared/model/train.ts";
import { ACTIVITY_NAMES, consistWords } from "#shared/model/train-words.ts";
import { areaNames } from "#shared/network/lookup.ts";
import { TRACK_NAMES } from "#shared/network/roads.ts";
import { historyOf, statusText } from "#shared/subjects/authorities/describe.ts";
import type { DaySheet } from "../history/day-sheet.ts";
import { pointName } from "../network/location.ts";
import type { Block, Cell } from "./blocks.ts";
import { clockOf, joinLines, overlaps, section, wholeDay } from "./table-parts.ts";

/** A space at which no line ends, so that a time stays with its place. */
const UNBROKEN = "\u00a0";
const EVENTS = { arrived: "arr", departed: "dep", passed: "pass" };

const stampText = (sheet: DaySheet, stamp?: { at: Instant; by: string }) =>
  stamp ? `${clockOf(sheet)(stamp.at)} ${stamp.by}` : "";

function signatures(sheet: DaySheet): Block[] {
  const time = clockOf(sheet);
  const signed = ({ name }: Seat, signature: Signature | undefined) =>
    signature
      ? joinLines(
          name,
          `${signature.spoken ? "spoken on the call" : "signed"} ${time(signature.at)}`,
          `entry ${signature.entry}`,
        )
      : joinLines(name, "not signed here");
  const rows = Object.values(sheet.state.handovers)
    .filter(({ started, accepted, abandoned }) => overlaps(wholeDay(sheet), started.at, (accepted ?? abandoned)?.at))
    .map(({ areas, process, outgoing, incoming, signedOff, accepted, abandoned, recording, apart }) => {
      const terms = accepted ?? signedOff;
      return [
        areaNames(sheet.network, areas),
        signed(outgoing, signedOff),
        signed(incoming, accepted),
        joinLines(
          PROCESS_NAMES[process] + (recording ? `. Recording: ${recording}` : ""),
          apart?.released && "Released by another installation",
          apart?.authorised && `Authorised by ${apart.authorised.by}: ${apart.authorised.reason}`,
          abandoned && `Abandoned ${time(abandoned.at)}: ${abandoned.reason}`,
          terms && `Items briefed: ${terms.items.length}. Their digest:\n${terms.digest}`,
        ),
      ];
    });
  return section("Handover signatures", { Areas: 1.5, Outgoing: 1.8, Incoming: 1.8, "Signed for": 6.8 }, rows);
}

/** Manual 3.4. */
function audits(sheet: DaySheet): Block[] {
  const rows = Object.values(sheet.state.audits)
    .filter(({ spot }) => overlaps(wholeDay(sheet), spot.time, spot.time))
    .map((audit) => [stampText(sheet, audit), audit.text, stampText(sheet, audit.acknowledged)]);
  return rows.length > 0 ? section("Audits", { By: 2.5, Finding: 5, Acknowledged: 2.5 }, rows) : [];
}

function attachments(sheet: DaySheet): Block[] {
  const rows = Object.values(sheet.state.attachments).map((file): Cell[] => [
    stampText(sheet, file),
    { text: file.title, crossed: !!file.struck },
    file.sha256,
  ]);
  return rows.length > 0 ? section("Attached files", { By: 2, Title: 3, "SHA-256": 6.8 }, rows) : [];
}

function authorities(sheet: DaySheet): Block[] {
  const { state, network } = sheet;
  const rows = Object.values(state.authorities)
    .filter(({ prepared, ended }) => overlaps(wholeDay(sheet), prepared.at, ended?.at))
    .map((authority): Cell[] => [
      { text: titleOf(authority), bold: true },
      limitsText(authority),
      stampText(sheet, authority.issued),
      [`${statusText(authority, network.timeZone)}.`, ...historyOf(authority, state, network)].join(" "),
    ]);
  return section("Authorities", { Authority: 2.4, Limits: 2.4, Issued: 1.7, Outcome: 3.6 }, rows);
}

function conditions(sheet: DaySheet): Block[] {
  const rows = Object.values(sheet.state.conditions)
    .filter(({ from, cleared, struck }) => overlaps(wholeDay(sheet), from, (cleared ?? struck)?.at))
    .map((condition): Cell[] => [
      clockOf(sheet)(condition.from),
      { text: conditionText(condition), crossed: !!condition.struck },
      joinLines(
        standingText(condition, sheet.network.timeZone).join(" "),
        condition.advised.map(({ number, at }) => `Ⓐ ${number} ${clockOf(sheet)(at)}`).join(", "),
      ),
    ]);
  return section("Conditions", { From: 1, Condition: 5, Standing: 4 }, rows);
}

/** An answer to a question is not a timing. */
const eventText = ({ event, confirmed }: TrainTime): string =>
  confirmed ? (event === "arrived" ? "standing at" : "clear by") : EVENTS[event];

const roadText = ({ track, locked, platform }: TrainTime): string =>
  [locked ? "locked in" : track && TRACK_NAMES[track], platform && `platform ${platform}`].filter(Boolean).join(", ");

/** Every time that was inked, as paper cannot be zoomed and a crowded diagram leaves some minutes unwritten. */
function timesText(sheet: DaySheet, { times, activities = [] }: Train): string {
  const inked = [
    ...times.map((one) => ({ ...one, what: [eventText(one), roadText(one)] })),
    ...activities.map((one) => ({ ...one, what: [ACTIVITY_NAMES[one.kind].toLowerCase(), one.note] })),
  ];
  return inked
    .sort((a, b) => a.time - b.time)
    .map(({ what: [first, second], time, struck, ...point }) => {
      const words = `${pointName(sheet.network, point)} ${first} ${clockOf(sheet)(time)}${second ? ` (${second})` : ""}`;
      return struck ? `[struck through: ${words}; ${struck.reason}]` : words.replaceAll(" ", UNBROKEN);
    })
    .join(", ");
}

/** Manual 2: each train that was reported, described, plotted or cancelled. */
function trainTable(sheet: DaySheet): Block[] {
  const { state, runs, day } = sheet;
  const starts = (train: Train) => train.times[0]?.time ?? runOf(train, runs)?.points[0]?.depart ?? 0;
  const rows = Object.values(state.trains)
    .filter(({ id, times }) =>
      times[0] ? overlaps(wholeDay(sheet), times[0].time, times.at(-1)?.time) : id.startsWith(day),
    )
    .sort((a, b) => starts(a) - starts(b))
    .map((train): Cell[] => {
      const { number, details = {}, cancelled, extra, gone } = train;
      return [
        { text: number, bold: true },
        joinLines(consistWords(details), details.operator && `Operator: ${details.operator}`, details.relief),
        joinLines(
          cancelled && `Cancelled: ${cancelled.reason}`,
          extra && "Plotted by hand",
          timesText(sheet, train),
          gone && `Recorded as gone at ${clockOf(sheet)(gone.at)}`,
        ),
      ];
    });
  return section("Train table", { Train: 0.8, "Consist and Operator": 2.7, Times: 7 }, rows);
}

/** The tables that are printed after the diagram. */
export const sheetTables = (sheet: DaySheet): Block[] =>
  [signatures, audits, authorities, conditions, attachments, trainTable].flatMap((table) => table(sheet));
