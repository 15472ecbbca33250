import type { Instant } from "#shared/base/units.ts";
import { type Site, siteText } from "#shared/network/site.ts";
import type { DiagramState } from "./diagram-state.ts";
import type { Pen } from "./pens.ts";
import type { Period } from "./period.ts";

interface WorkKind {
  name: string;
  /** Written beside it on the sheet. */
  endorsed: string;
  pen: Pen;
  /** Without one, it is a box if over 2 km and otherwise a line. */
  shape?: "box" | "line";
  arrows?: "end" | "both";
  /** No train may enter. */
  closes?: true;
  /** No electric train may enter. */
  dead?: true;
}

const purple: Pen = { ink: "purple" };
const dashedPurple: Pen = { ink: "purple", dash: "dashed" };
const occupation = { pen: purple, shape: "box", arrows: "both" } as const;

/** Manual 2.3: what Network Access plots ahead of the day. Entries store the keys, so one is never renamed. */
const TABLE = {
  "track-warrant": { ...occupation, name: "Work under a track warrant", endorsed: "TW" },
  mis60: { ...occupation, name: "Work under a Mis.60", endorsed: "Mis.60" },
  "compulsory-stop": { ...occupation, name: "Compulsory stop protection", endorsed: "CSP" },
  mtmv: { ...occupation, name: "Track maintenance vehicles", endorsed: "MTMV" },
  "line-impassable": { name: "Line impassable", endorsed: "Line impassable", pen: purple, shape: "box", closes: true },
  "level-crossing": { name: "Level crossing on manual control", endorsed: "LX", pen: dashedPurple, shape: "line" },
  "rusty-rail": { name: "Rusty rail", endorsed: "Rusty Rail", pen: dashedPurple, arrows: "end" },
  "points-secured": { name: "Points secured", endorsed: "Points", pen: { ink: "brown" }, shape: "line" },
  outage: { ...occupation, name: "Signals or radio outage", endorsed: "Outage", pen: { ink: "brown" } },
  isolation: { ...occupation, name: "Traction isolation", endorsed: "Power off", pen: { ink: "orange" }, dead: true },
} as const satisfies Record<string, WorkKind>;

export type WorkKindId = keyof typeof TABLE;
export const WORK_KINDS: Readonly<Record<WorkKindId, WorkKind>> = TABLE;
export const WORK_KIND_IDS = Object.keys(TABLE) as WorkKindId[];

/** Where and when work is planned. */
export interface Booking extends Period {
  site: Site;
}

/** Manual 4.2.1: a change is endorsed with who was advised, initialled and timed. */
export interface Endorsement {
  at: Instant;
  by: string;
  advised?: string;
}

export interface PlannedWork extends Booking {
  id: string;
  kind: WorkKindId;
  details: string;
  /** The id of the bulletin that announces it. */
  bulletin?: string;
  /** What it was before each alteration, oldest first. */
  formerly: (Booking & Endorsement)[];
  cancelled?: Endorsement;
  revised: number;
}

export const standingWork = (state: DiagramState): PlannedWork[] =>
  Object.values(state.plannedWork).filter((work) => !work.cancelled);

/** "Line impassable, Huntly to Mercer" */
export const workTitle = ({ kind, site }: PlannedWork): string => `${WORK_KINDS[kind].name}, ${siteText(site)}`;
