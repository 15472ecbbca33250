import type { Feature } from "#web/workplace/feature.ts";
import { AlarmBanner } from "./AlarmBanner.tsx";
import { AttentionList, FocusedAttention } from "./AttentionList.tsx";
import { CallForm } from "./CallForm.tsx";
import { DutyList, deskDuties } from "./DutyList.tsx";
import { deskRows } from "./desk-rows.ts";

export const attentionFeature: Feature = {
  actions: [
    { title: "Attention", group: "Desk", word: "attention", key: "Alt+A", permission: "watch", Form: FocusedAttention },
    { title: "Call to a train", group: "Trains", word: "called", permission: "control", Form: CallForm },
  ],
  sections: [{ title: "Attention", open: true, count: (workplace) => deskRows(workplace).length, View: AttentionList }],
  Banner: AlarmBanner,
};

export const dutiesFeature: Feature = {
  sections: [
    { title: "Duties", count: (workplace) => deskDuties(workplace).filter(({ done }) => !done).length, View: DutyList },
  ],
};
