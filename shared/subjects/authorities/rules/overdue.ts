import { type Instant, MINUTE_MS } from "#shared/base/units.ts";
import type { Life } from "#shared/model/authority.ts";

const OVERDUE_AFTER_MS = 15 * MINUTE_MS;

/** Manual 2.8: more than 15 minutes late. Reaching the addressee gives another 15, and frees no track. */
export const isOverdue = ({ contacted }: Life, due: Instant, now: Instant): boolean =>
  now > Math.max(due, contacted ?? due) + OVERDUE_AFTER_MS;
