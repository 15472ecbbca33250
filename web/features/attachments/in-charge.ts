import { may } from "#shared/ledger/roles.ts";
import { areasHeldBy } from "#shared/model/duty.ts";
import type { Workplace } from "#web/workplace/workplace.ts";

/** Whether to offer the user a say in which of a diagram's attachments are in effect. */
export const inChargeOf = ({ me, situation }: Workplace, diagram: string): boolean =>
  may(me, "manage-desks") || areasHeldBy(situation(diagram).state, me.user).length > 0;
