import { numberOf } from "#shared/model/authority-words.ts";
import { blocking, foulTime, instruction, location, permit, swa, warrant } from "#test/support/authority-story.ts";

/** Short lengths of line, so that random requests collide often. */
export const GROUNDS = {
  warrants: {
    diagram: "bay-of-plenty",
    line: "murupara",
    spots: ["Kawerau", 10, "Matahina", 30, 35, "Horomanga", "Murupara"],
  },
  signals: { diagram: "waikato", line: "nimt", spots: ["Huntly", 580, 585, "Te Kauwhata", 595, "Whangamarino"] },
  midland: {
    diagram: "midland",
    line: "midland",
    spots: ["Springfield", "Staircase", 70, "Craigieburn", "Cass", "Cora Lynn"],
  },
};

const TRAINS = [51, 52, 53];
const GANGS = ["Gang 1", "Gang 2"];
const ROADS = [undefined, "main", "loop"];

/** Turns a list of numbers into one command, chosen with an eye to what is open so that many are allowed. */
export function moveFor(told, ground, dice: number[]) {
  const rolls = [...dice];
  const pick = (choices) => choices[(rolls.shift() ?? 0) % Math.max(1, choices.length)];
  const { line, spots } = GROUNDS[ground];
  const stations = spots.filter((spot) => typeof spot === "string");
  const open = Object.values(told.state.authorities).filter(({ ended }) => !ended);
  const [unissued, issued] = [false, true].map((state) => open.filter((one) => !!one.issued === state));
  const later = () => ({ clearBy: new Date(told.now + 3_600_000).toISOString() });
  const two = (among) => {
    const first = pick(among);
    return [first, pick(among.filter((spot) => spot !== first))];
  };
  const cancelling = (name, kind) => ({
    cancels: pick([undefined, ...issued.filter((one) => one.kind === kind && one.addressee.name === String(name))])?.id,
  });
  const tracks = () => ({ tracks: ground === "signals" ? pick([["up-main"], ["down-main"], ["main"]]) : undefined });
  const assured = { verified: TRAINS.map(String) };
  const step = (command, one, body = {}) => one && { command, body: { authority: one.id, ...body } };

  const trainWarrant = (train = pick(TRAINS)) =>
    warrant(train)
      .proceed(...two(stations), pick(ROADS))
      .with({ standing: pick(ROADS), ...cancelling(train, "warrant") });
  const gangWarrant = (gang = pick(GANGS)) =>
    warrant(gang)
      [pick(["proceed", "workBetween"])](...two(spots))
      .with({ ...later(), sharedWith: pick([undefined, GANGS]), ...cancelling(gang, "warrant") });
  const occupancy = () =>
    pick([blocking, foulTime])(line, pick(GANGS))
      [pick(["proceed", "workBetween"])](...two(spots))
      .with({
        ...later(),
        ...tracks(),
        ...assured,
        doubleBlocking: "applied",
        advisedOf: pick([[], open.map(({ id }) => id).slice(0, 20)]),
      });
  const mis60 = () =>
    permit(line, ...two(spots)).with({
      ...later(),
      ...tracks(),
      ...assured,
      bulletin: "1",
      ...cancelling("R. Brown", "permit"),
    });
  const safeWorking = () => {
    const situation = pick(["failed-signal", "failed-signal", "wrong-line", "relief", "work-absolute"]);
    return swa(situation, pick(TRAINS), line, ...two(spots)).with({
      ...assured,
      ...{ pass: "4R", points: "7", instructions: "As directed", blocking: true, track: tracks().tracks?.[0] },
      disabled:
        situation === "relief" ? { train: String(pick(TRAINS)), detonators: "provided", removeTo: "Loop" } : undefined,
      workArea: situation === "work-absolute" ? pick(issued)?.id : undefined,
    });
  };
  const mis50 = (train = pick(TRAINS)) => {
    const crossings = TRAINS.filter((other) => other !== train && pick([true, false])).map((other) => [
      other,
      pick(stations),
    ]);
    return instruction(train, ...two(stations), Object.fromEntries(crossings)).with(cancelling(train, "instruction"));
  };
  /** It waits on the way of a warrant that is in effect, as few wholly random ones would. */
  const conditional = () => {
    const other = pick(issued.filter(({ proceed }) => proceed));
    if (!other) return trainWarrant();
    const [start, end] = [other.from, other.to].map(({ place, name, metres }) => (place ? name : metres / 1000));
    const [waitsAt, goesTo] = [pick([end, end, pick(stations)]), pick([start, start, pick(stations)])];
    return pick([warrant(pick([54, 55])).proceed(waitsAt, goesTo), warrant("Gang 3").workBetween(waitsAt, goesTo)])
      .after(pick(["arrival", "arrival", "departure"]), other.addressee.name)
      .with({ ...later(), standing: pick(["main", "loop", "siding"]), verifiedClearOf: location(pick(stations)) });
  };
  const inConjunction = () =>
    warrant(pick(GANGS))
      .workBetween(...two(spots))
      .with({ ...later(), sharedWith: GANGS });
  const onPaper = () => ({
    command: "record-manual-warrant",
    body: {
      ...gangWarrant().body,
      number: `M${1000 + told.entries.length}`,
      checkedBy: "tc2",
      issuedAt: new Date(told.now).toISOString(),
    },
  });
  const suspension = () => {
    const [from, to] = two(stations).map(location);
    return { command: "record-condition", body: { kind: "signalling-suspended", site: { line, from, to } } };
  };
  const issue = (one = pick(unissued)) => one && { command: "issue-authority", body: told.issuing(one.id) };
  const clear = (one = pick(issued)) =>
    step("clear-authority", one, one && { addressee: one.addressee.name, number: numberOf(one), vacated: "loop" });
  const call = () => step("record-authority-call", pick(issued), { at: location(pick(spots)) });
  const report = () => ({
    command: "report-train",
    body: {
      train: String(pick(TRAINS)),
      line,
      at: location(pick(stations)),
      event: pick(["arrived", "passed"]),
      time: new Date(told.now).toISOString(),
    },
  });

  const requests = {
    warrants: [
      trainWarrant,
      trainWarrant,
      trainWarrant,
      gangWarrant,
      conditional,
      conditional,
      conditional,
      inConjunction,
      occupancy,
      pick([onPaper, trainWarrant, gangWarrant]),
    ],
    signals: [occupancy, occupancy, mis60, safeWorking, safeWorking, safeWorking],
    midland: [mis50, mis50, mis50, mis50, occupancy, mis60, safeWorking, pick([suspension, mis50, mis50, mis50])],
  }[ground];
  const withdraw = () => step("withdraw-authority", pick(open));
  const countersign = () => step("countersign-authority", pick(unissued));
  return pick([
    ...requests,
    issue,
    issue,
    issue,
    issue,
    clear,
    call,
    call,
    pick([report, call]),
    pick([withdraw, countersign]),
  ])();
}
