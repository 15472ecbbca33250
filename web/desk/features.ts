import { attachmentsFeature } from "../attachments/feature.ts";
import { authoritiesFeature } from "../authorities/feature.ts";
import { conditionsFeature } from "../conditions/feature.ts";
import { handoverFeature } from "../handover/feature.ts";
import { historyFeature } from "../history/feature.ts";
import { ncmFeature } from "../ncm/feature.ts";
import { signalBoxFeature } from "../signal-box/feature.ts";
import { trainsFeature } from "../trains/feature.ts";
import type { Feature } from "./feature.ts";

/** In the order of their sections in the panel. */
export const FEATURES: Feature[] = [
  conditionsFeature,
  authoritiesFeature,
  trainsFeature,
  signalBoxFeature,
  handoverFeature,
  ncmFeature,
  attachmentsFeature,
  historyFeature,
];
