import type { Refusal } from "#shared/base/refusal.ts";
import type { Authority, Clause } from "#shared/model/authority.ts";
import type { Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Stretch } from "#shared/network/track.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";

/** One rule of the manual. It returns a refusal, or nothing. */
export type Rule<Draft> = (draft: Draft, situation: Situation) => Refusal | undefined;

/** What the addressee says in reporting clear. */
interface ClearReport {
  groupsClear?: string[];
  vacated?: "loop" | "siding" | "territory";
}

/** What one kind of authority adds to the life that they all share. */
export interface AuthorityKind<Draft> {
  /** The clause that keeps others out of its limits. */
  exclusiveUnder: string;
  /** Judged when it is prepared. A special bulletin may set one of these aside (manual 12.9.1). */
  rules: readonly Rule<Draft>[];
  /** About trains and track. Judged when it is prepared, on each diagram that it enters, and again at its issue. */
  trackRules: readonly Rule<Draft>[];
  /** Judged only at its issue. */
  issueRules?: readonly Rule<Draft>[];
  /**
   * Given another authority that holds some of the same track: the clause that lets them share it, or a refusal that
   * says why not. With neither, they conflict. It is asked again at the issue, and no bulletin sets it aside.
   */
  share(draft: Draft, other: Authority, shared: Stretch[], situation: Situation): string | Refusal | undefined;
  wording(draft: Draft, situation: Situation): Clause[];
  /** Only a kind that has this may be withdrawn once it is in effect. */
  beforeWithdrawing?: Rule<Draft>;
  beforeClearing?(authority: Draft, report: ClearReport, situation: Situation): Refusal | undefined;
  /** What has become known since it was worded, for its details and for a handover. */
  notes?(authority: Draft, state: DiagramState): string[];
  /** Each item is about this authority, and lies on its limits unless it gives `spans`. */
  attention?(authority: Draft, outlook: Outlook): AttentionItem[];
}

export function enforce<Draft>(
  rules: readonly Rule<Draft>[],
  draft: Draft,
  situation: Situation,
  setAside?: string,
): void {
  for (const rule of rules) {
    const refusal = rule(draft, situation);
    if (refusal && (!setAside || refusal.extras.rule !== setAside)) throw refusal;
  }
}
