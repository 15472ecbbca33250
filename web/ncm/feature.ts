import type { Feature } from "../desk/feature.ts";

export const ncmFeature: Feature = {};
