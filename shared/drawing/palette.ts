import type { Highlighter, Ink } from "#shared/model/pens.ts";

/** Why a thing glows. `theirs` is another person's selection. */
export type Glow = "selected" | "conflict" | "theirs";

export interface Palette {
  paper: string;
  heading: string;
  /** Manual 2: the printed green grid, by the minutes between its lines. */
  grid: { 10: string; 30: string; 60: string; place: string; midnight: string };
  boundary: string;
  /** The printed schedule is paler than a green pen. */
  printed: string;
  inks: Record<Ink, string>;
  highlighters: Record<Highlighter, string>;
  highlighterOpacity: { line: number; box: number };
  glows: Record<Glow, string>;
}

const day: Palette = {
  paper: "#fdfdf9",
  heading: "#eef1ea",
  grid: { 10: "#edf4ea", 30: "#dcead8", 60: "#b9d4b5", place: "#d0e2cc", midnight: "#4d8a58" },
  boundary: "#7c8a80",
  printed: "#4a9f63",
  inks: {
    graphite: "#5d636b",
    brown: "#85501f",
    black: "#15181c",
    blue: "#1348c8",
    green: "#17753a",
    orange: "#b85400",
    purple: "#7b2fb5",
    red: "#d01c1c",
    alert: "#c4006e",
  },
  highlighters: {
    blue: "#4db5ff",
    green: "#4fe06a",
    orange: "#ffa12e",
    pink: "#ff6fb5",
    purple: "#b583ff",
    yellow: "#f7d000",
  },
  highlighterOpacity: { line: 0.45, box: 0.2 },
  glows: { selected: "#15aabf", conflict: "#e6007a", theirs: "#7a8594" },
};

/** Each ink keeps its hue, but for black, which turns white. */
const night: Palette = {
  paper: "#12161a",
  heading: "#1d242a",
  grid: { 10: "#171f1f", 30: "#1c2a25", 60: "#2a4234", place: "#22332b", midnight: "#5c9a6b" },
  boundary: "#74847c",
  printed: "#3c8a56",
  inks: {
    graphite: "#97a0ab",
    brown: "#d2a06c",
    black: "#eef1f4",
    blue: "#78a9ff",
    green: "#5fca82",
    orange: "#ffa552",
    purple: "#c99bff",
    red: "#ff6b63",
    alert: "#ff7ac6",
  },
  highlighters: {
    blue: "#2f8fe0",
    green: "#2fae4c",
    orange: "#dd8218",
    pink: "#e0488f",
    purple: "#9160e6",
    yellow: "#c9ae10",
  },
  highlighterOpacity: { line: 0.45, box: 0.2 },
  glows: { selected: "#3bc9db", conflict: "#ff5cb8", theirs: "#9aa5b4" },
};

export const PALETTES = { day, night };

/** In pixels on a screen, and points on paper. */
export const PEN_WIDTHS = { fine: 1, medium: 1.6 } as const;

export const PEN_DASHES = { dashed: [7, 4], dotted: [2, 3] } as const;

export const HIGHLIGHTER_WIDTH = 11;

export const RING_RADIUS = 9;

/** How far a shade reaches on each side of its time, and how tall it is at the least. */
export const SHADE_SIZE = { reach: 10, leastHeight: 12 } as const;

/**
 * Manual 2.2: a sheet must stay legible when it is scanned. The inks keep their hues, and are spaced in lightness so
 * that in grey the schedule is palest, a train's progress darker, and an authority darker again.
 */
export const PRINT_PALETTE: Palette = {
  ...day,
  paper: "#ffffff",
  grid: { 10: "#e6f0e3", 30: "#d2e3ce", 60: "#aecbaa", place: "#c8dcc4", midnight: day.grid.midnight },
  printed: "#7cc290",
  inks: { ...day.inks, black: "#000000", blue: "#0a2fa8", red: "#d41414" },
  highlighterOpacity: { line: 0.5, box: 0.28 },
};
