import type { AuthorityOf } from "#shared/model/authority.ts";
import type { KindName } from "#shared/model/authority-terms.ts";
import { instructionKind } from "./instruction/kind.ts";
import { occupancyKind } from "./occupancy/kind.ts";
import { permitKind } from "./permit/kind.ts";
import type { AuthorityKind } from "./rules/kind.ts";
import { swaKind } from "./swa/kind.ts";
import { vehiclesKind } from "./vehicles/kind.ts";
import { warrantKind } from "./warrant/kind.ts";

/** Every kind of authority. Entries store the keys, so one is never renamed. */
export const AUTHORITY_KINDS: { [Name in KindName]: AuthorityKind<AuthorityOf<Name>> } = {
  warrant: warrantKind,
  occupancy: occupancyKind,
  permit: permitKind,
  swa: swaKind,
  instruction: instructionKind,
  vehicles: vehiclesKind,
};

export const kindOf = <Name extends KindName>({ kind }: { kind: Name }): AuthorityKind<AuthorityOf<Name>> =>
  AUTHORITY_KINDS[kind];
