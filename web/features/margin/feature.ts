import { marginLines } from "#shared/subjects/margin/lines.ts";
import type { Feature } from "#web/workplace/feature.ts";
import { Margin } from "./Margin.tsx";
import { DelayForm, NoteForm } from "./NoteForm.tsx";

export const marginFeature: Feature = {
  actions: [
    { title: "Margin note", group: "Desk", word: "note", permission: "control", Form: NoteForm },
    { title: "Delay", group: "Trains", word: "delay", permission: "control", Form: DelayForm },
  ],
  sections: [
    {
      title: "Notes and delays",
      count: ({ diagrams }) => diagrams().flatMap(({ state }) => marginLines(state())).length,
      View: Margin,
    },
  ],
};
