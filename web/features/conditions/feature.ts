import type { Feature } from "#web/workplace/feature.ts";
import { ConditionDetails } from "./ConditionDetails.tsx";
import { ConditionForm, SpeedRestrictionForm } from "./ConditionForm.tsx";
import { ConditionList, standingConditions } from "./ConditionList.tsx";
import { EmergencyForm } from "./EmergencyForm.tsx";

const inked = { group: "Conditions", permission: "control" } as const;

export const conditionsFeature: Feature = {
  actions: [
    { ...inked, title: "Speed restriction", word: "tsr", fits: () => true, Form: SpeedRestrictionForm },
    {
      ...inked,
      title: "Condition, fault or closure",
      word: "cond",
      key: "Alt+C",
      fits: () => true,
      Form: ConditionForm,
    },
    { ...inked, title: "Emergency", word: "emergency", key: "F9", Form: EmergencyForm },
  ],
  sections: [{ title: "Conditions", count: (workplace) => standingConditions(workplace).length, View: ConditionList }],
  Details: ConditionDetails,
};
