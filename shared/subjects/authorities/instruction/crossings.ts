import {
  cancelledBy,
  directionOf,
  isForTrain,
  type Mis50,
  mayShare,
  sameName,
  standingOfKind,
} from "#shared/model/authority.ts";
import type { Crossing, Terms, TermsOf } from "#shared/model/authority-terms.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import type { Fix } from "#shared/model/presence/fix.ts";
import { journeysOn } from "#shared/model/presence/gather.ts";
import type { StateOnNetwork } from "#shared/model/presence/held.ts";
import { heldNow, lastSighting, sightingsSinceIssue } from "#shared/model/presence/held.ts";
import { addresseeId } from "#shared/model/presence/presence.ts";
import { isStanding, minuteOf } from "#shared/model/presence/sighting.ts";
import { verifiedFixes } from "#shared/model/presence/trace.ts";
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
import { samePoint } from "#shared/network/steps.ts";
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

/** L6.2 7.3: the other road to the one that the other train has been given; else by the station's row, or its signals. */
export function berthAt(
  at: Limit,
  other: string,
  own: Pick<Terms, "addressee" | "from" | "to">,
  isUnsignalled: boolean,
  situation: Situation,
): Crossing["berth"] {
  const { network, state } = situation;
  const theirs = standingOfKind(state, "instruction")
    .filter((instruction) => isForTrain(instruction, other))
    .flatMap(({ crossings }) => crossings)
    .findLast((crossing) => sameName(crossing.train, own.addressee.name) && crossing.at.metres === at.metres);
  if (theirs?.berth) return theirs.berth === "main" ? "loop" : "main";
  const row = berthingRow(network, at);
  if (!row && !isUnsignalled) return undefined;
  const [passenger, meetsPassenger] = [own.addressee.name, other].map((train) => isPassengerTrain(train, situation));
  const takesLoop =
    row?.loop === "freight" && passenger !== meetsPassenger ? !passenger : !isUp(network, at.line, directionOf(own));
  return takesLoop ? "loop" : "main";
}

/** Everywhere that people have put the train which a number now means. */
export function fixesOf(number: string, situation: Situation): Fix[] {
  const id = addresseeId({ addressee: { name: number, train: true } }, situation);
  const journey = journeysOn(situation).find((one) => one.id === id);
  return journey ? verifiedFixes(journey) : [];
}

export function hasGoneBeyond(instruction: Mis50, at: Point, scene: Pick<StateOnNetwork, "state">): boolean {
  const seen = lastSighting(instruction, scene);
  return (
    !!seen && hasReached(seen, at, directionOf(instruction)) && (seen.event !== "arrived" || seen.metres !== at.metres)
  );
}

/**
 * L6.2 7.5: whether the other train has come to the crossing station once, and is now to come again. The first visit
 * fulfilled the crossing, unless this train was still short of the station when the other left it.
 */
function hasBeenMade(instruction: Mis50, { at }: Crossing, other: Terms, situation: Situation): boolean {
  const { issued } = instruction;
  const heading = directionOf(instruction);
  // A reissue may keep its old first limit, though its train has since come to the station.
  const isWaitingThere = !!other.cancels && samePoint(other.at, at);
  if (!issued || isWaitingThere || hasReached(at, other.from, heading)) return false;
  const short = sightingsSinceIssue(instruction, situation).findLast(
    (seen) => seen.line === at.line && !seen.atLeast && !hasReached(seen, at, heading),
  );
  const since = minuteOf(Math.max(issued.at, short?.time ?? 0));
  return fixesOf(other.addressee.name, situation).some(({ seen, path }, index, fixes) => {
    if (!samePoint(seen, at)) return seen.time >= since && path.slice(1).some(({ step }) => samePoint(step.from, at));
    const leftBy = isStanding(seen) ? (fixes[index + 1]?.seen.time ?? Infinity) : seen.time;
    return leftBy >= since;
  });
}

/** Where a train must wait for another: their crossing, while that is still to be made, or else the end of its journey. */
export function stopFor(instruction: Mis50, other: Terms, situation: Situation): Limit {
  const crossing = crossingWith(instruction, other);
  if (!crossing || hasGoneBeyond(instruction, crossing.at, situation)) return instruction.to;
  return hasBeenMade(instruction, crossing, other, situation) ? instruction.to : crossing.at;
}

/**
 * A reissue has come as far as the instruction that it carries on, so a crossing may be made during its read-out. That
 * counts only once the two share track: nothing would sound if a new share rested on a time that was then struck out.
 */
function trackAhead(instruction: Mis50, other: Mis50, scene: StateOnNetwork): Stretch[] {
  const old = !instruction.issued && mayShare(instruction, other) ? cancelledBy(instruction, scene.state) : undefined;
  const heading = directionOf(instruction);
  const seen = old?.movement === "proceeds" && directionOf(old) === heading && lastSighting(old, scene);
  return seen ? beyond(instruction.holds, seen.metres, heading) : heldNow(instruction, scene);
}

/** The track that a train may take before it has met another. */
export function reachAgainst(instruction: Mis50, other: Mis50, situation: Situation): Stretch[] {
  const stop = stopFor(instruction, other, situation);
  return beyond(trackAhead(instruction, other, situation), stop.metres, reverse(directionOf(instruction)));
}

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
