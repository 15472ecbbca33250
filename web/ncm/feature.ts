import type { Feature } from "../desk/feature.ts";
import { AuditDetails } from "./AuditDetails.tsx";
import { AuditForm } from "./AuditForm.tsx";
import { OverloadButton, OverloadCall } from "./Overloaded.tsx";

export const ncmFeature: Feature = {
  actions: [
    {
      title: "Tell the NCM I am overloaded",
      group: "Desk",
      word: "overload",
      key: "Alt+L",
      permission: "control",
      Form: OverloadCall,
    },
    {
      title: "Audit note",
      group: "Desk",
      word: "audit",
      permission: "manage-desks",
      fits: () => true,
      Form: AuditForm,
    },
  ],
  Banner: OverloadButton,
  Details: AuditDetails,
};
