import { lazy } from "solid-js";
import type { Feature } from "#web/workplace/feature.ts";
import { PrintForm } from "./PrintForm.tsx";

export const historyFeature: Feature = {
  screens: [{ path: "/history", title: "History", permission: "watch", View: lazy(() => import("./History.tsx")) }],
  actions: [{ title: "Print the sheet", group: "Desk", word: "print", permission: "watch", Form: PrintForm }],
};
