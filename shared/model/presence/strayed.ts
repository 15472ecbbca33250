import { liesWithin } from "#shared/network/geography.ts";
import type { Network } from "#shared/network/network.ts";
import { between, isMain, type Stretch, spot } from "#shared/network/track.ts";
import { type AddresseeCall, type Authority, standingAuthorities } from "../authority.ts";
import type { DiagramView } from "../command.ts";

// The presence of a gang or a hi-rail that has called from outside its limits.

/** The track beyond its limits that a gang has covered, to call from where it did. */
export function trackStrayedOver({ from, to, holds }: Authority, call: AddresseeCall, network: Network): Stretch[] {
  if (!call.astray || liesWithin(call, from, to)) return [];
  const limit = Math.abs(call.metres - to.metres) < Math.abs(call.metres - from.metres) ? to : from;
  const mains = [...new Set(holds.map(({ track }) => track).filter(isMain))];
  return (mains.length > 0 ? mains : (["main"] as const)).flatMap((main) => [
    spot(network, limit, main),
    ...between(network, limit, call, main),
    spot(network, call, call.track ?? main),
  ]);
}

/** The same, until it calls again. */
export const strayedNow = (authority: Authority, network: Network): Stretch[] =>
  authority.calls.slice(-1).flatMap((call) => trackStrayedOver(authority, call, network));

/** Neighbours' authorities whose addressees are astray, and which have no reservation on a diagram. */
export const astrayFromNextDoor = ({ state, nextDoor }: DiagramView): Authority[] =>
  nextDoor
    .flatMap((other) => standingAuthorities(other.state))
    .filter(({ id, calls, home }) => calls.at(-1)?.astray && !home && !state.authorities[id]);
