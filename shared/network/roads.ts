/** The mains of a multi-line area. */
export const MAINS = ["up-main", "down-main", "centre-main"] as const;

export const TRACKS = ["main", "loop", "siding", ...MAINS] as const;

export type Track = (typeof TRACKS)[number];

export const TRACK_NAMES: Record<Track, string> = {
  main: "main",
  loop: "loop",
  siding: "siding",
  "up-main": "Up main",
  "down-main": "Down main",
  "centre-main": "centre main",
};

/** Manual 2.2. */
export const TRACK_LETTERS: Record<Track, string> = {
  main: "M",
  loop: "L",
  siding: "S",
  "up-main": "UM",
  "down-main": "DM",
  "centre-main": "CM",
};
