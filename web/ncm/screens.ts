import { lazy } from "solid-js";
import type { Screen } from "../frame/screens.ts";

const View = lazy(() => import("./NcmBoard.tsx"));

/** One board. It offers each person only the steps that are theirs, and anyone who is signed in may look at it. */
export const ncmScreens: Screen[] = [
  { path: "/board", title: "Board", permission: "manage-desks", View },
  { path: "/reviews", title: "Reviews", permission: "review", View },
  { path: "/shift-log", permission: "watch", View },
];
