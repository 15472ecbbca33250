import { invalid, OUR_RULE, refuse } from "#shared/base/refusal.ts";
import { type Authority, spanOf } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { areasAlong, areasOf, diagramOf } from "#shared/network/lookup.ts";
import { desksText } from "./desks.ts";
import { requireController } from "./reach.ts";

export function authorityNamed({ state }: Pick<Situation, "state">, id: string, field = "authority"): Authority {
  const authority = state.authorities[id];
  if (!authority) throw invalid("unknown-authority", "There is no such authority on this diagram today.", field);
  return authority;
}

export function requireOpen(authority: Authority): void {
  if (authority.ended)
    throw refuse(OUR_RULE, "ended", `${titleOf(authority)} has already been ${authority.ended.how}.`);
}

/** An authority of this diagram that has not ended, and that the sender may act on. */
export function heldAuthority(situation: Situation, id: string): Authority {
  const authority = authorityNamed(situation, id);
  if (authority.home) {
    const { id, name } = diagramOf(situation.network, authority.home.diagram);
    const areas = areasAlong(areasOf(situation.network, id), spanOf(authority));
    throw refuse(
      OUR_RULE,
      "not-its-diagram",
      `${titleOf(authority)} belongs to the ${name} diagram, and is worked from there.`,
      {
        remedy:
          areas.length > 0
            ? `Pass the call to ${desksText(areas, situation)}. What they record reaches this sheet too.`
            : undefined,
      },
    );
  }
  requireController(situation, authority);
  requireOpen(authority);
  return authority;
}

export function requireInEffect(authority: Authority): void {
  if (!authority.issued)
    throw refuse("12.4", "not-issued", `${titleOf(authority)} has not been issued.`, {
      remedy: "Read it out, or withdraw it.",
    });
}

export function requireNotIssued(authority: Authority): void {
  if (authority.issued) throw refuse("12.4", "already-issued", `${titleOf(authority)} is already in effect.`);
}
