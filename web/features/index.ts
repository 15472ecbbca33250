import { adminFeature } from "#web/features/admin/feature.ts";
import { attachmentsFeature } from "#web/features/attachments/feature.ts";
import { attentionFeature, dutiesFeature } from "#web/features/attention/feature.ts";
import { authoritiesFeature } from "#web/features/authorities/feature.ts";
import { bulletinsFeature } from "#web/features/bulletins/feature.ts";
import { conditionsFeature } from "#web/features/conditions/feature.ts";
import { handoverFeature } from "#web/features/handover/feature.ts";
import { historyFeature } from "#web/features/history/feature.ts";
import { marginFeature } from "#web/features/margin/feature.ts";
import { ncmFeature } from "#web/features/ncm/feature.ts";
import { peopleFeature } from "#web/features/people/feature.ts";
import { signalBoxFeature } from "#web/features/signal-box/feature.ts";
import { trainsFeature } from "#web/features/trains/feature.ts";
import type { Feature } from "#web/workplace/feature.ts";

/** In the order of their sections in the panel, and of their screens in the menu. */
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
  adminFeature,
  peopleFeature,
];
