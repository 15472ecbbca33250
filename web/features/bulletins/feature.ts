import type { Feature } from "#web/workplace/feature.ts";
import { BulletinForm } from "./bulletin-forms.tsx";
import { PlannedDetails } from "./PlannedDetails.tsx";
import { PlannedList, stillPlanned } from "./PlannedList.tsx";
import { WorkForm } from "./work-forms.tsx";

const planning = { group: "Conditions", permission: "plan-work" } as const;

export const bulletinsFeature: Feature = {
  actions: [
    { ...planning, title: "Planned work", word: "plan", fits: (box, { minute }) => box.end > minute(), Form: WorkForm },
    { ...planning, title: "Bulletin", word: "bulletin", Form: BulletinForm },
  ],
  sections: [
    { title: "Bulletins and planned work", count: (workplace) => stillPlanned(workplace).count, View: PlannedList },
  ],
  Details: PlannedDetails,
};
