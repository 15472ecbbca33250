import type { Feature } from "../desk/feature.ts";
import { SignalBoxes } from "./SignalBoxes.tsx";

export const signalBoxFeature: Feature = { Lead: SignalBoxes };
