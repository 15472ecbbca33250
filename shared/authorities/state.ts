import { remembered } from "../diagram/remembered.ts";
import type { Span } from "../network/network.ts";
import type { Instant } from "../time/units.ts";
import { type Addressee, type Authority, type AuthorityOf, isOpen, type KindName } from "./authority.ts";

/** What outlasts an authority that was used: who last reported its limits clear, and when (manual 5.3.3, 12.3). */
export interface Clearance extends Span {
  addressee: Addressee;
  at: Instant;
}

export interface AuthoritiesState {
  authorities: Record<string, Authority>;
  clearances: Record<string, Clearance>;
}

export const noAuthorities = (): AuthoritiesState => ({ authorities: {}, clearances: {} });

const openAmong = remembered((all: AuthoritiesState["authorities"]) => Object.values(all).filter(isOpen));

export const standingAuthorities = (state: AuthoritiesState): readonly Authority[] => openAmong(state.authorities);

export const standingOfKind = <Name extends KindName>(state: AuthoritiesState, kind: Name) =>
  standingAuthorities(state).filter((one): one is Authority & AuthorityOf<Name> => one.kind === kind);

/** What `GET /state` lists. */
export const openAuthorities = (state: AuthoritiesState): { id: string; kind: string; number?: number }[] =>
  standingAuthorities(state).map(({ id, kind, number }) => ({ id, kind, number }));
