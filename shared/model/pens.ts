/** Manual 2.2: the pencils and ink pens. `alert` is ours, for what Plotline itself points out. */
export type Ink = "graphite" | "brown" | "black" | "blue" | "green" | "orange" | "purple" | "red" | "alert";

/** Manual 2.2. A highlighter lies beneath every pen. */
export type Highlighter = "blue" | "green" | "orange" | "pink" | "purple" | "yellow";

export interface Pen {
  ink: Ink;
  /** Solid unless given. The manual's dashed lines are `dashed`; `dotted` is for what is prepared and not yet issued. */
  dash?: "dashed" | "dotted";
  /** `medium` unless given. */
  weight?: "fine" | "medium";
}
