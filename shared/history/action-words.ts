const PARTICIPLES = new Map(
  Object.entries({
    begin: "begun",
    cancel: "cancelled",
    give: "given",
    hold: "held",
    keep: "kept",
    leave: "left",
    log: "logged",
    make: "made",
    plan: "planned",
    plot: "plotted",
    read: "read",
    send: "sent",
    set: "set",
    split: "split",
    stop: "stopped",
    strike: "struck through",
    take: "taken",
    tell: "told",
    transfer: "transferred",
    withdraw: "withdrawn",
    write: "written",
  }),
);
const PARTICLES = ["on", "off", "over", "back", "in", "out", "up"];

/** Commands whose names do not turn into plain words by rule. */
const OWN_WORDS = new Map(
  Object.entries({
    "accept-handover": "Handover signed for",
    "brief-item": "Briefed",
    "check-bulletin": "Bulletin checked against the sheet",
    "complete-action": "Action done",
    "describe-train": "Train table filled in",
    "prepare-swa": "Safe Working Authority prepared",
    "query-item": "Queried",
    "repeat-item": "Repeated back",
    "reserve-authority": "Limits reserved for another diagram",
    "follow-authority": "Reservation brought up to date",
    "record-spoken-sign-off": "Spoken sign-off recorded",
    "report-train": "Train time",
  }),
);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A command is named verb first, so "clear-authority" was "Authority cleared", and "sign-on" was "Signed on". */
export function actionWords(command: string): string {
  const [verb = "", ...rest] = command.split("-");
  const done = PARTICIPLES.get(verb) ?? `${verb.replace(/e$/, "").replace(/([^aeiou])y$/, "$1i")}ed`;
  const particle = PARTICLES.includes(rest[0] ?? "") ? rest.splice(0, 1) : [];
  return OWN_WORDS.get(command) ?? capitalised([...rest, done, ...particle].join(" "));
}
