import type { Feature } from "../desk/feature.ts";

export const attachmentsFeature: Feature = {};
