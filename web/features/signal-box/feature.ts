import { lazy } from "solid-js";
import type { Feature } from "#web/workplace/feature.ts";
import { SignalBoxes } from "./SignalBoxes.tsx";

const View = lazy(() => import("./SignalBoxScreen.tsx"));

export const signalBoxFeature: Feature = {
  screens: [
    { path: "/signal-box", title: "Signal box", permission: "keep-register", View },
    { path: "/signal-box/:box", permission: "watch", View },
  ],
  Lead: SignalBoxes,
};
