import { lazy } from "solid-js";
import type { Screen } from "../frame/screens.ts";

const View = lazy(() => import("./SignalBox.tsx"));

export const signalBoxScreens: Screen[] = [
  { path: "/signal-box", title: "Signal box", permission: "keep-register", View },
  { path: "/signal-box/:box", permission: "watch", View },
];
