import { PALETTES, type Palette } from "#shared/drawing/palette.ts";

const { day } = PALETTES;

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
