import { lazy } from "solid-js";
import type { Screen } from "../frame/screens.ts";

export const handoverScreens: Screen[] = [
  { path: "/secondary-handover", permission: "control", View: lazy(() => import("./Receive.tsx")) },
];
