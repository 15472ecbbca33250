/** Manual 9.2 to 9.4: each form's printed numbers. */
export const SWA_NUMBERS = {
  "SWA-01": { first: 1000, last: 1999 },
  "SWA-02": { first: 2001, last: 2999 },
  "SWA-03": { first: 3001, last: 3999 },
} as const;
export type SwaFormName = keyof typeof SWA_NUMBERS;

/** The clauses that the controller must supply. Plotline fills in the number, the call and the line clearances. */
export type SwaPart =
  | "pass"
  | "intermediates"
  | "points"
  | "instructions"
  | "blocking"
  | "disabled"
  | "detonators"
  | "removeTo"
  | "workArea";

interface SwaRow {
  form: SwaFormName;
  name: string;
  mustUse: readonly SwaPart[];
  /** It may move either way, so it is drawn as a box. */
  works?: true;
  setsBack?: true;
}

/** The "must use" columns of the manual's three guides. Entries store the keys, so one is never renamed. */
const TABLE = {
  "failed-signal": { form: "SWA-01", name: "Passing a failed departure signal", mustUse: ["pass", "blocking"] },
  spad: { form: "SWA-01", name: "After a signal passed at danger", mustUse: ["pass", "blocking"] },
  "wrong-line": { form: "SWA-01", name: "Wrong line running", mustUse: ["pass", "blocking"] },
  "into-work-area": {
    form: "SWA-01",
    name: "Into or within a Protected Work Area",
    mustUse: ["pass", "instructions", "blocking", "workArea"],
  },
  "set-back": { form: "SWA-01", name: "Setting back to clear the section", mustUse: ["blocking"], setsBack: true },
  "set-back-short": { form: "SWA-01", name: "Setting back a short distance", mustUse: [], setsBack: true, works: true },
  shunting: { form: "SWA-01", name: "Shunting purposes", mustUse: ["pass", "blocking"], works: true },
  discharging: {
    form: "SWA-01",
    name: "Freight discharging in either direction",
    mustUse: ["pass", "points", "instructions", "blocking"],
    works: true,
    setsBack: true,
  },
  relief: {
    form: "SWA-02",
    name: "Relief of a disabled train",
    mustUse: ["disabled", "detonators", "pass", "removeTo", "blocking"],
    works: true,
  },
  "double-banking": {
    form: "SWA-02",
    name: "Double banking",
    mustUse: ["disabled", "detonators", "pass", "removeTo", "points", "blocking"],
    works: true,
  },
  "relief-set-back": {
    form: "SWA-02",
    name: "Setting back with a disabled train",
    mustUse: ["disabled", "removeTo", "blocking"],
    works: true,
  },
  "work-absolute": {
    form: "SWA-03",
    name: "Work vehicle past an absolute signal",
    mustUse: ["workArea", "pass", "instructions", "points", "blocking"],
    works: true,
  },
  "work-absolute-intermediate": {
    form: "SWA-03",
    name: "Work vehicle past absolute, then intermediate signals",
    mustUse: ["workArea", "pass", "intermediates", "instructions", "points", "blocking"],
    works: true,
  },
  "work-intermediate": {
    form: "SWA-03",
    name: "Work vehicle past intermediate signals only",
    mustUse: ["workArea", "intermediates", "points", "blocking"],
    works: true,
  },
  "work-discharging": {
    form: "SWA-03",
    name: "Work train discharging in either direction",
    mustUse: ["workArea", "instructions", "points", "blocking"],
    works: true,
  },
  "work-under-warrant": {
    form: "SWA-03",
    name: "Work vehicle through an interlocked station, under a warrant",
    mustUse: ["workArea", "pass", "points", "blocking"],
    works: true,
  },
} as const satisfies Record<string, SwaRow>;

export type SwaSituation = keyof typeof TABLE;
export const SWA_SITUATIONS: Readonly<Record<SwaSituation, SwaRow>> = TABLE;

/** Only a movement that simply goes on its way can be taken to use its usual main. */
export const takesUsualMain = (situation: SwaSituation): boolean =>
  situation === "failed-signal" || situation === "spad";

/** How each form numbers and names those clauses. */
export const SWA_CLAUSES: Record<SwaFormName, Partial<Record<SwaPart, string>>> = {
  "SWA-01": {
    pass: "clause 3 or 4, the signal or board to pass",
    points: "clause 6, Points",
    instructions: "clause 8, Other Instructions",
    workArea: "clause 8, the work area's authority",
    blocking: "clause 10a, Blocking",
  },
  "SWA-02": {
    disabled: "clause 2, the disabled train",
    detonators: "clause 3a or 3b, Protection",
    pass: "clause 5 or 6, the signal or board to pass",
    removeTo: "clause 8, Remove Train",
    points: "clause 9, Points",
    blocking: "clause 11, Blocking",
  },
  "SWA-03": {
    workArea: "clause 1, the Rail Protection Officer's work area",
    pass: "clause 3, 4 or 5, the signals or boards to pass",
    intermediates: "clause 6, Pass Intermediate Signals",
    instructions: "clause 7, Other Instructions",
    points: "clause 8, Points",
    blocking: "clause 9, Blocking",
  },
};

export const SWA_SECTION: Record<SwaFormName, string> = { "SWA-01": "9.2", "SWA-02": "9.3", "SWA-03": "9.4" };
