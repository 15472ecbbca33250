import { spanOf } from "../authorities/authority.ts";
import { checkedParticulars } from "../conditions/record-condition.ts";
import { RECORD_LIMITS } from "../limits/record.ts";
import type { Network } from "../network/network.ts";
import { attempt, Refusal } from "../record/refusal.ts";
import type { Instant } from "../time/units.ts";
import type { PackItem } from "./pack-item.ts";
import type { PackedAuthority } from "./packed-authority.ts";

/** Every point and span, however deep, must be on this installation's network. */
function offNetwork(value: unknown, network: Network): boolean {
  if (typeof value !== "object" || !value) return false;
  if (Object.values(value).some((inner) => offNetwork(inner, network))) return true;
  if (!("line" in value)) return false;
  const { line, place, metres, from = metres, to = metres }: Record<string, unknown> = { ...value };
  const places = network.lines.find(({ id }) => id === line)?.places ?? [];
  const [first, last] = [places[0], places.at(-1)];
  if (!first || !last || Number(from) < first.metres || Number(to) > last.metres) return true;
  return place !== undefined && !places.some((one) => one.id === place && one.metres === from);
}

/** What is read out is its limits, and what blocks is the track that it holds. No part of one may lack the other. */
function holdsItsLimits(authority: PackedAuthority): boolean {
  const { line, from, to } = spanOf(authority);
  const held = authority.holds.filter((stretch) => stretch.line === line).sort((a, b) => a.from - b.from);
  const reached = held.reduce((far, stretch) => (stretch.from <= far ? Math.max(far, stretch.to) : far), from);
  return authority.to.line === line && held.length > 0 && reached >= to;
}

/** Why an item cannot go on this diagram, if it cannot. It can still be entered by hand. */
export function faultOf(item: PackItem, network: Network, now: Instant): string | undefined {
  if (offNetwork(item.thing, network)) return "It names track that this installation's network does not have.";
  if (item.type === "authority" && !holdsItsLimits(item.thing)) return "The track that it holds is not its limits.";
  if (item.type === "train" && item.thing.last.time > now + RECORD_LIMITS.factLeadMs)
    return "Its last time is in the future. One of the two clocks is wrong.";
  if (item.type === "train" && (item.thing.extra?.id ?? item.id) !== item.id) return "Its run is another train's.";
  if (item.type !== "condition") return undefined;
  const { kind, site, particulars } = item.thing;
  if (!site && kind !== "emergency") return "It does not say where it is.";
  const checked = attempt(() => checkedParticulars(kind, particulars));
  return checked instanceof Refusal ? checked.message : undefined;
}
