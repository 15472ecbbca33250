import { createComponent } from "solid-js";
import { attentionFeature, dutiesFeature } from "../attention/feature.ts";
import { bulletinsFeature } from "../bulletins/feature.ts";
import type { Feature } from "../desk/feature.ts";
import { marginFeature } from "../margin/feature.ts";
import { ConditionDetails } from "./ConditionDetails.tsx";
import { ConditionForm, SpeedRestrictionForm } from "./ConditionForm.tsx";
import { ConditionList, standingConditions } from "./ConditionList.tsx";
import { EmergencyForm } from "./EmergencyForm.tsx";

const inked = { group: "Conditions", permission: "control" } as const;

const own: Feature = {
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

const parts = [attentionFeature, own, bulletinsFeature, marginFeature, dutiesFeature];

export const conditionsFeature: Feature = {
  actions: parts.flatMap(({ actions = [] }) => actions),
  sections: parts.flatMap(({ sections = [] }) => sections),
  Details: (props) => parts.map(({ Details }) => Details && createComponent(Details, props)),
  Banner: attentionFeature.Banner,
};
