import { attachmentsFeature } from "../attachments/feature.ts";
import { attentionFeature, dutiesFeature } from "../attention/feature.ts";
import { authoritiesFeature } from "../authorities/feature.ts";
import { bulletinsFeature } from "../bulletins/feature.ts";
import { conditionsFeature } from "../conditions/feature.ts";
import { handoverFeature } from "../handover/feature.ts";
import { historyFeature } from "../history/feature.ts";
import { marginFeature } from "../margin/feature.ts";
import { ncmFeature } from "../ncm/feature.ts";
import { signalBoxFeature } from "../signal-box/feature.ts";
import { trainsFeature } from "../trains/feature.ts";
import type { Feature } from "./feature.ts";

/** In the order of their sections in the panel. */
export const FEATURES: Feature[] = [
  attentionFeature,
  authoritiesFeature,
  trainsFeature,
  conditionsFeature,
  bulletinsFeature,
  marginFeature,
  dutiesFeature,
  signalBoxFeature,
  handoverFeature,
  ncmFeature,
  attachmentsFeature,
  historyFeature,
];
