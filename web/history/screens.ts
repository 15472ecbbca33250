import { lazy } from "solid-js";
import type { Screen } from "../frame/screens.ts";

export const historyScreens: Screen[] = [
  { path: "/history", title: "History", permission: "watch", View: lazy(() => import("./History.tsx")) },
];
