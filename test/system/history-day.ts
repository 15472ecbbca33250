import { demoHandovers } from "#cli/demo/handovers.ts";
import { demoTraffic } from "#cli/demo/traffic.ts";
import { sampleNetwork, sampleTimetable } from "#networks/sample/index.ts";
import { entriesAbout, withLaterEntries } from "#shared/history/later-entries.ts";
import { fold } from "#shared/ledger/reducer.ts";
import { scheduleOf } from "#shared/network/timetable/schedule.ts";
import { diagramReducer } from "#shared/railway/commands.ts";
import { blocking, desk, warrant } from "../support/authority-story.ts";
import { at, iso, STORY_DAY } from "../support/diagram-story.ts";

export const NEXT_DAY = "2027-03-11";

/** Takes both controllers through every step of a handover of the whole diagram. */
export function handOver(told, from, to) {
  const areas = Object.keys(told.state.holders);
  const start = { areas, to: { user: to, desk: "wellington-relief" }, process: "primary", recording: "Call 4471" };
  told.send("start-handover", start, from);
  while (told.state.holders[areas[0]].user !== to)
    for (const user of [from, to])
      for (const { command, body } of demoHandovers(told.situation(user))) told.send(command, body, user);
}

/**
 * A day on the Bay of Plenty with some of everything: a warrant, an occupancy, a permit, a restriction, an error, a
 * handover at 14:00, and a time for 23:50 that was entered the next morning. `timetabled` inks the timetable's trains.
 */
export function workedDay({ timetabled = false } = {}) {
  const schedule = timetabled ? scheduleOf(sampleNetwork, [sampleTimetable], STORY_DAY).get("bay-of-plenty") : [];
  const told = desk("bay-of-plenty", { now: at("06:00"), schedule });
  const until = (clock, user = "tc1") => {
    while (told.now < at(clock)) {
      told.wait(5);
      for (const { command, body } of demoTraffic(told.situation(user), at("06:00"))) told.send(command, body, user);
    }
  };
  const site = (line, from, to?) => ({ line, from: { km: from }, ...(to && { to: { km: to } }) });

  const slow = { kind: "speed-restriction", site: site("ecmt", 35), speedKmh: 25, boards: "not-erected" };
  const restriction = told.send("record-condition", slow).id;
  until("08:00");
  told.report("951", "departed", "Hamilton");
  told.send("advise-train", { condition: restriction, train: "951" });
  told.send("describe-train", { train: "951", locomotives: "DL 9020", operator: "Hēmi Pōtae", tonnes: 1200 });
  until("08:30");
  const wrong = told.report("951", "passed", "Eureka", "08:05");
  const instead = { line: "ecmt", at: { place: "Eureka" }, event: "passed", time: iso("08:15") };
  told.send("strike-time", { entry: wrong.n, reason: "Misheard", instead });
  told.report("951", "arrived", "Morrinsville", "08:30", { ends: true, track: "loop" });
  told.send("write-note", { text: "=SUM(A1) Ōtāhuhu says 中", delay: { train: "951", minutes: 12 } });

  until("11:00");
  const occupancy = told.given(blocking("ecmt", "74254").workBetween(152, 160).clearBy("11:30"));
  until("11:20");
  told.clear(occupancy);
  until("13:00");
  const gang = told.given(warrant("Gang Tahi").workBetween(48, 55).clearBy("15:00"));
  until("14:00");
  handOver(told, "tc1", "tc2");
  until("14:45", "tc2");
  told.send("clear-authority", told.clearing(gang), "tc2");
  until("23:55", "tc2");

  told.setClock(at("00:20", NEXT_DAY));
  const late = { train: "958", line: "ecmt", at: { place: "Te Puke" }, event: "departed", time: iso("23:50") };
  told.send("report-train", late, "tc2");
  told.send("write-note", { text: "Tomorrow's own note" }, "tc2");
  return told;
}

/** A story's day as the server would read it. */
export function sheetOf(told, day = STORY_DAY) {
  const entries = told.entries.filter((entry) => entry.day === day);
  const following = told.entries.filter((entry) => entry.day > day);
  const own = fold(diagramReducer, diagramReducer.empty(), entries);
  const { network, diagram, schedule: runs, now } = told;
  const later = entriesAbout(day, network.timeZone, own, following);
  return { network, diagram, day, runs, now, entries, later, state: withLaterEntries(own, later) };
}

/** Puts a story's entries into a railway whose diagram has none yet. */
export async function store(railway, told) {
  await Promise.all(told.entries.map((entry) => railway.services.platform.recordTable.append(entry)));
  railway.setClock(told.now);
}
