import { attempt, Refusal } from "#shared/base/refusal.ts";
import type { Authority } from "#shared/model/authority.ts";

/** A refusal that says what was asked for, so that a form can plot an authority before the rules will allow it. */
export class RefusedDraft extends Refusal {
  constructor(
    { status, code, message, extras }: Refusal,
    readonly draft: Authority,
  ) {
    super(status, code, message, extras);
  }
}

/** Runs `judge`, and adds `draft` to any refusal that it throws. */
export function refusingWith<Judged>(draft: Authority, judge: () => Judged): Judged {
  const judged = attempt(judge);
  if (judged instanceof Refusal) throw new RefusedDraft(judged, draft);
  return judged;
}
