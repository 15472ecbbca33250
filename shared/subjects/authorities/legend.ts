import { type LegendRow, type Mark, SAMPLE, sampleSpot } from "#shared/drawing/mark.ts";
import type { Authority, Life } from "#shared/model/authority.ts";
import type { Terms } from "#shared/model/authority-terms.ts";
import type { Limit } from "#shared/network/geography.ts";
import { drawAuthority } from "./drawing.ts";

const time = (across: number) => sampleSpot(across, 0).time;
const limit = (down: number): Limit => ({
  line: SAMPLE.line,
  metres: sampleSpot(0, down).metres,
  place: "sample",
  name: "",
});

const working: Terms & Life = {
  id: "sample",
  day: "",
  addressee: { name: "74254" },
  at: limit(0.1),
  from: limit(0.1),
  to: limit(0.9),
  movement: "works",
  holds: [],
  clearBy: time(0.9),
  wording: [],
  sharing: [],
  awaiting: [],
  elsewhere: [],
  prepared: { at: time(0.1), by: "", user: "" },
  issued: { at: time(0.1), entry: 0, by: "" },
  calls: [],
  revised: 0,
};
const proceeding = {
  ...working,
  movement: "proceeds",
  to: limit(0.75),
  course: [sampleSpot(0.1, 0.1), sampleSpot(0.9, 0.75)].map(({ metres, time }) => ({ metres, time })),
} as const;
const onePlace = { from: limit(0.7), to: limit(0.7) };
const cleared = (across: number) => ({ ended: { at: time(across), by: "", how: "cleared" } }) as const;

const warrant = { kind: "warrant" as const, number: 3, callAt: [] };
const toTrain = { ...proceeding, ...warrant, addressee: { name: "51", train: true as const }, enter: "loop" as const };
const occupancy = { kind: "occupancy" as const, protection: "foul-time" as const, tracks: [] };

const row = (name: string, clause: string | undefined, authority: Authority, ...more: Mark[]): LegendRow => ({
  section: "Authorities",
  name,
  clause,
  marks: [...drawAuthority(authority), ...more],
});

export const AUTHORITY_LEGEND: LegendRow[] = [
  row("Warrant or SWA to proceed: to Main, Loop, Siding or Outside", "12.6", toTrain),
  row("Prepared, and not yet issued", undefined, { ...toTrain, issued: undefined }),
  row("Cancelled: its number is crossed out", "12.6", { ...toTrain, ...cleared(0.9) }),
  row("Warrant to work between, Mis.60, or SWA in either direction", "2.4", { ...working, ...warrant }),
  row("Mis.50; a blue line if signalling is suspended", "6.2.3", {
    ...toTrain,
    kind: "instruction",
    from: limit(0.5),
    to: { ...limit(0.9), name: "Otira" },
    course: [sampleSpot(0.9, 0.5)],
    crossings: [],
    suspended: [],
  }),
  row("Occupancy that proceeds; a circled B is blocking", "2.4", {
    ...proceeding,
    ...occupancy,
    protection: "blocking",
    blocking: {},
  }),
  row("Occupancy to work between, reported clear", "2.4", { ...working, ...occupancy, ...cleared(0.75) }),
  row("Work at one place: extended, then overrun", "2.4", {
    ...working,
    ...occupancy,
    ...onePlace,
    formerClearBy: [time(0.45)],
    clearBy: time(0.65),
    ...cleared(0.82),
  }),
  row("Compulsory stop protection", "2.4", {
    ...working,
    ...occupancy,
    ...onePlace,
    protection: "compulsory-stop",
    addressee: { name: "A G" },
  }),
  row(
    "Track that two occupancies share",
    "2.4",
    { ...working, ...occupancy },
    {
      kind: "curve",
      span: { line: SAMPLE.line, from: limit(0.1).metres, to: limit(0.9).metres },
      time: time(0.15),
      pen: { ink: "black" },
    },
  ),
];
