import type { MarginNote } from "./note.ts";

export interface MarginState {
  marginNotes: Record<string, MarginNote>;
}

export const noMargin = (): MarginState => ({ marginNotes: {} });
