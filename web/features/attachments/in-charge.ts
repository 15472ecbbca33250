import { areasHeldBy } from "#shared/model/duty.ts";
import type { Workplace } from "#web/workplace/workplace.ts";

/** Whether to offer the user a say in which of a diagram's attachments are in effect. */
export const inChargeOf = ({ me, can, situation }: Workplace, diagram: string): boolean =>
  can("manage-desks") || areasHeldBy(situation(diagram).state, me.user).length > 0;
