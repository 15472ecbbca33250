import type { Command } from "../record/command.ts";
import type { AuthorityOf, KindName } from "./authority.ts";
import { INSTRUCTION_COMMANDS } from "./instruction/commands.ts";
import { instructionKind } from "./instruction/kind.ts";
import type { Kind } from "./kind.ts";
import { OCCUPANCY_COMMANDS } from "./occupancy/commands.ts";
import { occupancyKind } from "./occupancy/kind.ts";
import { PERMIT_COMMANDS } from "./permit/commands.ts";
import { permitKind } from "./permit/kind.ts";
import { SWA_COMMANDS } from "./swa/commands.ts";
import { swaKind } from "./swa/kind.ts";
import { VEHICLES_COMMANDS, vehiclesKind } from "./vehicles/kind.ts";
import { WARRANT_COMMANDS } from "./warrant/commands.ts";
import { warrantKind } from "./warrant/kind.ts";

/** Every kind of authority. Entries store the keys, so one is never renamed. */
export const KINDS: { [Name in KindName]: { kind: Kind<AuthorityOf<Name>>; commands: readonly Command[] } } = {
  warrant: { kind: warrantKind, commands: WARRANT_COMMANDS },
  occupancy: { kind: occupancyKind, commands: OCCUPANCY_COMMANDS },
  permit: { kind: permitKind, commands: PERMIT_COMMANDS },
  swa: { kind: swaKind, commands: SWA_COMMANDS },
  instruction: { kind: instructionKind, commands: INSTRUCTION_COMMANDS },
  vehicles: { kind: vehiclesKind, commands: VEHICLES_COMMANDS },
};

export const kindOf = <Name extends KindName>({ kind }: { kind: Name }): Kind<AuthorityOf<Name>> => KINDS[kind].kind;
