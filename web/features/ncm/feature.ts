import { lazy } from "solid-js";
import type { Feature } from "#web/workplace/feature.ts";
import { AuditDetails } from "./AuditDetails.tsx";
import { AuditForm } from "./AuditForm.tsx";
import { OverloadButton, OverloadCall } from "./OverloadCall.tsx";

/** Every path shows the same board. Anyone signed in may look, and each person is offered only their own steps. */
const View = lazy(() => import("./NcmBoard.tsx"));

export const ncmFeature: Feature = {
  screens: [
    { path: "/board", title: "Board", permission: "manage-desks", View },
    { path: "/reviews", title: "Reviews", permission: "review", View },
    { path: "/shift-log", permission: "watch", View },
  ],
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
