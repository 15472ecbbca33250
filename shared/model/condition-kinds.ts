import type { Particular } from "./particulars.ts";
import type { Highlighter, Ink, Pen } from "./pens.ts";

/** How the manual draws a kind (2.4). Without a `shape`, it is a box if over 2 km and otherwise a line. */
interface Convention {
  pen?: Pen;
  highlight?: Highlighter;
  shape?: "box" | "line";
  /** The line that closes its box off when it ends. */
  closed?: Pen;
  /** The two ticks that say it has ended. */
  ticks?: Ink;
}

export interface ConditionKind {
  name: string;
  /** Written beside it on the sheet. */
  endorsed: string;
  family: "Restrictions" | "Weather" | "Closures" | "Faults and outages" | "Occurrences";
  drawn: Convention;
  needs?: readonly Particular[];
  /** What its form asks for besides. */
  offers?: readonly Particular[];
  /** What the form calls its `reference`. */
  reference?: string;
  /** Manual 2.6: every train is told before it gets there. */
  advise?: true;
  /** Manual 19, 3.6: no train may enter until a named person gives clearance. */
  closes?: true;
  /** Manual 27: no electric train may enter. */
  dead?: true;
  /** Manual 3.8.1: it is logged with Operations Support. */
  logged?: true;
  /** Manual 3.8.1: the Network Control Manager is told. */
  notified?: true;
  /** It has no clearance, and ends by itself after this long. */
  lastsMinutes?: number;
  /** It stands in the margin, not on the grid. */
  inMargin?: true;
  /** What must be done, and how many minutes after it began. */
  actions?: readonly (readonly [minutes: number, text: string])[];
}

const dashed: Pen = { ink: "black", dash: "dashed" };
const dashedLine = (highlight?: Highlighter): Convention => ({ pen: dashed, highlight, shape: "line", ticks: "black" });
/** A box or a line, by the 2 km rule. */
const dashedPink: Convention = { pen: dashed, highlight: "pink", ticks: "black" };
/** There is no pink or yellow pen, so those boxes are closed by a stroke of the highlighter with a fine black line. */
const wash = (highlight: Highlighter, ink: Ink): Convention => ({
  highlight,
  shape: "box",
  closed: { ink, weight: "fine" },
});
const obstruction: Convention = { pen: { ink: "black" }, highlight: "pink", closed: { ink: "black" }, ticks: "black" };

const restriction = { family: "Restrictions", advise: true } as const;
const closure = { family: "Closures", drawn: obstruction, closes: true, logged: true, notified: true } as const;
const fault = { family: "Faults and outages", logged: true } as const;

/** Every condition of manual 2.4, 13, 19, 27 and 29.2. Entries store the keys, so one is never renamed. */
const TABLE = {
  "speed-restriction": {
    ...restriction,
    name: "Speed restriction",
    endorsed: "TSR",
    drawn: dashedPink,
    needs: ["speedKmh"],
    offers: ["boards"],
  },
  "heat-restriction": {
    ...restriction,
    name: "Heat restriction",
    endorsed: "Heat",
    drawn: wash("yellow", "black"),
    needs: ["speedKmh"],
  },
  "uncontrolled-stock": { ...restriction, name: "Uncontrolled stock", endorsed: "Stock", drawn: dashedLine("pink") },
  trespassers: { ...restriction, name: "Trespassers", endorsed: "Trespassers", drawn: dashedLine("pink") },
  "overhead-trip": {
    ...restriction,
    name: "Overhead trip-out",
    endorsed: "Trip-out, Restricted Speed",
    drawn: dashedPink,
    logged: true,
  },
  "special-restriction": {
    ...restriction,
    name: "Special restriction",
    endorsed: "Restriction",
    drawn: dashedPink,
    needs: ["note"],
  },
  "rusty-rail": {
    family: "Restrictions",
    name: "Rusty rail",
    endorsed: "RR",
    drawn: { pen: { ink: "purple", dash: "dashed" }, highlight: "purple", closed: { ink: "purple" }, ticks: "purple" },
  },

  "severe-weather": {
    family: "Weather",
    name: "Severe weather warning",
    endorsed: "SWW",
    drawn: wash("blue", "blue"),
    needs: ["level"],
  },
  "adverse-weather": {
    family: "Weather",
    name: "Adverse weather restriction",
    endorsed: "Weather",
    drawn: wash("pink", "black"),
    needs: ["level"],
    offers: ["speedKmh"],
    advise: true,
  },

  "track-defect": { ...closure, name: "Track defect", endorsed: "Defect" },
  slip: { ...closure, name: "Slip or washout", endorsed: "Slip" },
  "emergency-services": { ...closure, name: "Emergency services on the line", endorsed: "Emergency services" },
  "emergency-protection": { ...closure, name: "Emergency protection", endorsed: "Emergency protection" },
  "over-dimension-load": {
    family: "Closures",
    name: "Over-dimension load",
    endorsed: "ODL",
    drawn: { pen: { ink: "black" }, shape: "line", ticks: "black" },
    needs: ["reference"],
    reference: "Permit number",
    closes: true,
  },

  "signal-fault": { ...fault, name: "Signal fault", endorsed: "Signal", drawn: dashedLine("green"), needs: ["note"] },
  "dropped-track": { ...fault, name: "Dropped track", endorsed: "Dropped track", drawn: dashedLine("green") },
  "points-failed": {
    ...fault,
    name: "Points failed or secured",
    endorsed: "Points",
    drawn: dashedLine(),
    needs: ["reference", "setting"],
    reference: "Points number",
  },
  "points-reversed": {
    family: "Faults and outages",
    name: "Main line points reversed",
    endorsed: "Points reversed",
    drawn: dashedLine(),
    needs: ["reference"],
    reference: "Which points",
  },
  "points-secured": {
    family: "Faults and outages",
    name: "Points secured permanently",
    endorsed: "Points",
    drawn: { highlight: "green", ticks: "black" },
    needs: ["reference", "setting"],
    reference: "Points number",
    inMargin: true,
  },
  "level-crossing": {
    ...fault,
    name: "Level crossing on manual control",
    endorsed: "LX manual",
    drawn: dashedLine("pink"),
    needs: ["reference"],
    reference: "Crossing, or crossings",
  },
  "radio-outage": { ...fault, name: "Radio outage", endorsed: "Radio outage", drawn: wash("green", "green") },
  "signalling-suspended": {
    ...fault,
    name: "Signalling suspended",
    endorsed: "Signalling suspended",
    drawn: wash("orange", "orange"),
    notified: true,
  },
  isolation: {
    family: "Faults and outages",
    name: "Traction isolation",
    endorsed: "Power off",
    drawn: wash("orange", "orange"),
    needs: ["reference"],
    reference: "EF or power-off number",
    dead: true,
  },

  "stock-crossing": {
    family: "Occurrences",
    name: "Controlled stock crossing",
    endorsed: "Stock crossing",
    drawn: { pen: dashed, shape: "line" },
    lastsMinutes: 30,
  },
  "emu-without-power": {
    family: "Occurrences",
    name: "EMU without power",
    endorsed: "No power",
    drawn: dashedLine("yellow"),
    needs: ["train"],
    notified: true,
    actions: [
      [30, "Decide whether it can be recovered within the hour; if not, plan to evacuate"],
      [60, "Begin the evacuation, unless power is back"],
      [90, "Battery ventilation has run out: confirm that everyone is off"],
    ],
  },
  occurrence: {
    family: "Occurrences",
    name: "Occurrence",
    endorsed: "Occurrence",
    drawn: dashedLine("yellow"),
    needs: ["note"],
    offers: ["train"],
    logged: true,
    notified: true,
  },
  emergency: { ...closure, family: "Occurrences", name: "Emergency", endorsed: "EMERGENCY", offers: ["train"] },
} as const satisfies Record<string, ConditionKind>;

export type ConditionKindId = keyof typeof TABLE;
export const CONDITION_KINDS: Readonly<Record<ConditionKindId, ConditionKind>> = TABLE;
export const CONDITION_KIND_IDS = Object.keys(TABLE) as ConditionKindId[];
