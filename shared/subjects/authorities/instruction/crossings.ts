import { cancelledBy, directionOf, isForTrain, type Mis50, sameName, standingOfKind } from "#shared/model/authority.ts";
import type { Crossing, Terms, TermsOf } from "#shared/model/authority-terms.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { StateOnNetwork } from "#shared/model/presence/held.ts";
import { heldNow, lastSighting } from "#shared/model/presence/held.ts";
import {
  hasReached,
  isUp,
  type Limit,
  liesWithin,
  placesAhead,
  reverse,
  systemsOn,
} from "#shared/network/geography.ts";
import { instructionsOf } from "#shared/network/instructions.ts";
import { spotSpan } from "#shared/network/lookup.ts";
import type { Network, Point } from "#shared/network/network.ts";
import { beyond, type Stretch } from "#shared/network/track.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import { carriesPassengers } from "#shared/planning/projection.ts";
import type { AttentionItem } from "#shared/subjects/contract/attention.ts";

const berthingRow = (network: Network, { line, place }: Point) =>
  instructionsOf(network, "berthing").find((row) => row.line === line && row.place === place);

/** Manual 6.1: Rolleston, Arthur's Pass and Otira. They bound the system, and no berthing is laid down for them. */
export function isOutsideTheSystem(network: Network, at: Limit): boolean {
  const systems = systemsOn(network, spotSpan(at));
  const lineEnds = ([1, -1] as const).some((heading) => placesAhead(network, at, heading).length === 0);
  return (lineEnds || systems.some((system) => system !== "midland")) && !berthingRow(network, at);
}

function isPassengerTrain(number: string, { state, schedule }: Situation): boolean {
  const known = Object.values(state.trains).findLast((train) => sameName(train.number, number));
  const kind =
    known?.details?.kind ?? known?.extra?.kind ?? schedule.findLast((run) => sameName(run.train, number))?.kind;
  return carriesPassengers({ kind });
}

export const crossingWith = (
  { crossings }: TermsOf<"instruction">,
  { addressee }: Pick<Terms, "addressee">,
): Crossing | undefined => crossings.find(({ train }) => sameName(train, addressee.name));

/** L6.2 7.3: the other road to the one that the other train has been given; else by the station's row. */
export function berthAt(
  at: Limit,
  other: string,
  own: Pick<Terms, "addressee" | "from" | "to">,
  situation: Situation,
): Crossing["berth"] {
  const { network, state } = situation;
  const theirs = standingOfKind(state, "instruction")
    .filter((instruction) => isForTrain(instruction, other))
    .flatMap(({ crossings }) => crossings)
    .findLast((crossing) => sameName(crossing.train, own.addressee.name) && crossing.at.metres === at.metres);
  if (theirs?.berth) return theirs.berth === "main" ? "loop" : "main";
  const row = berthingRow(network, at);
  if (!row) return undefined;
  const [passenger, meetsPassenger] = [own.addressee.name, other].map((train) => isPassengerTrain(train, situation));
  const takesLoop =
    row.loop === "freight" && passenger !== meetsPassenger ? !passenger : !isUp(network, at.line, directionOf(own));
  return takesLoop ? "loop" : "main";
}

export function hasGoneBeyond(instruction: Mis50, at: Point, scene: Pick<StateOnNetwork, "state">): boolean {
  const seen = lastSighting(instruction, scene);
  return (
    !!seen && hasReached(seen, at, directionOf(instruction)) && (seen.event !== "arrived" || seen.metres !== at.metres)
  );
}

/** Where a train must wait for another: their crossing, unless it has gone beyond that, or else the end of its journey. */
export function stopFor(instruction: Mis50, other: Terms, scene: StateOnNetwork): Limit {
  const crossing = crossingWith(instruction, other);
  return crossing && !hasGoneBeyond(instruction, crossing.at, scene) ? crossing.at : instruction.to;
}

/** A reissue that is still to be read out has come as far as the instruction that it carries on. */
function trackAhead(instruction: Mis50, scene: StateOnNetwork): Stretch[] {
  const old = instruction.issued ? undefined : cancelledBy(instruction, scene.state);
  const heading = directionOf(instruction);
  const seen = old?.movement === "proceeds" && directionOf(old) === heading && lastSighting(old, scene);
  return seen ? beyond(instruction.holds, seen.metres, heading) : heldNow(instruction, scene);
}

/** The track that a train may take before it has met another. */
export const reachAgainst = (instruction: Mis50, other: Terms, situation: Situation): Stretch[] =>
  beyond(
    trackAhead(instruction, situation),
    stopFor(instruction, other, situation).metres,
    reverse(directionOf(instruction)),
  );

/** The other train's instructions that take it to or through the crossing station, or else any that it holds. */
function opposingInstruction(state: DiagramState, crossing: Crossing): Mis50 | undefined {
  const held = standingOfKind(state, "instruction").filter((other) => isForTrain(other, crossing.train));
  return held.findLast((other) => liesWithin(crossing.at, other.from, other.to)) ?? held.at(-1);
}

/** Manual 6.1: each crossing still to come, with the other train's instruction number, as soon as there is one. */
export const crossReferences = (instruction: Mis50, state: DiagramState): string[] =>
  instruction.crossings
    .filter(({ at, offForm }) => !offForm && !hasGoneBeyond(instruction, at, { state }))
    .map((crossing) => {
      const other = opposingInstruction(state, crossing);
      const theirs = other && crossingWith(other, instruction)?.at.metres === crossing.at.metres;
      return `Crosses ${crossing.train} at ${crossing.at.name}: ${theirs ? `their Mis.50 is No. ${other.number}` : "not yet on their Mis.50"}.`;
    });

/** L6.2 7.5, 7.6: once one train has been stopped shorter, the other's instruction still shows the old crossing. */
export function crossingsToReissue(instruction: Mis50, outlook: Outlook): AttentionItem[] {
  return instruction.crossings.flatMap((crossing) => {
    const other = standingOfKind(outlook.state, "instruction").findLast(
      (one) => one.issued && isForTrain(one, crossing.train) && crossingWith(one, instruction),
    );
    const theirs = other && crossingWith(other, instruction);
    if (!instruction.issued || !other?.issued || !theirs || theirs.at.metres === crossing.at.metres) return [];
    if (other.issued.entry < instruction.issued.entry) return [];
    return {
      id: `crossing-moved/${instruction.id}/${crossing.train}`,
      priority: 2,
      text: `${titleOf(instruction)} still crosses ${crossing.train} at ${crossing.at.name}, but ${crossing.train} now waits at ${theirs.at.name}`,
      action: `Reissue ${instruction.addressee.name}'s operating instruction`,
      due: other.issued.at,
    };
  });
}
