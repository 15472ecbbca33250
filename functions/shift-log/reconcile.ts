import { Refusal } from "#shared/base/refusal.ts";
import { endMandate, grantMandate } from "#shared/handover/mandates.ts";
import { type Entry, PLOTLINE } from "#shared/ledger/entry.ts";
import type { Sender } from "#shared/ledger/roles.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { holdingsOf } from "#shared/model/holdings.ts";
import { areasOf } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import type { DeskMatters } from "#shared/railway/shift-log/answers.ts";
import { noticeMove, unloggedEvent } from "#shared/railway/shift-log/noticed.ts";
import { openReallocations, type Reallocation, type ShiftLogState } from "#shared/railway/shift-log/state.ts";
import { signallerCalls } from "#shared/subjects/signal-box/blocking.ts";
import { inkCommand } from "../commands/ink-command.ts";
import type { Services } from "../services.ts";
import { announceShiftLog, appendToLog, type LogRequest } from "./shift-log.ts";

const PLOTLINE_ITSELF: Sender = { ...PLOTLINE, roles: ["ncm"], signedInAt: 0 };

const letsAreasMove = (move: Reallocation) => move.kind === "rebalancing" || (!!move.reviewed && !move.split);

/** The commands that grant or end a diagram's mandates, so that they match the Shift Log. */
function mandatesOwed(log: ShiftLogState, network: Network, diagram: string, { mandates }: DiagramState) {
  const here = areasOf(network, diagram).map(({ id }) => id);
  const standing = openReallocations(log).filter(letsAreasMove);
  const grants = standing.flatMap(({ id, kind, to, areas: all }) => {
    const areas = all.filter((area) => here.includes(area));
    return areas.length > 0 && !mandates[id] ? { command: grantMandate, body: { id, kind, user: to.user, areas } } : [];
  });
  const ends = Object.values(mandates)
    .filter(({ id, ended }) => !ended && !standing.some((move) => move.id === id))
    .map(({ id }) => ({ command: endMandate, body: { id } }));
  return [...grants, ...ends];
}

/** A 409 here means that another function made the same write first. */
function ignoreLostRace(error: unknown): undefined {
  if (!(error instanceof Refusal && error.status === 409)) throw error;
}

/**
 * Brings the Shift Log and the diagrams into agreement, and says how they stand. Each write is one entry that may be
 * tried again by anyone, so a crash part-way is mended by the next command, or the next screen that asks.
 */
export async function reconcile(services: Services): Promise<DeskMatters> {
  const network = await services.catalogue.networkOn();
  // The diagrams are read first, so a mandate on one is never newer than the log that it is judged by.
  const states = await services.statesOf(network.diagrams);
  const holdings = holdingsOf(Object.values(states));
  const sender = { who: PLOTLINE_ITSELF, people: [] };
  let { state: log } = await services.shiftLog.current();

  const behind = openReallocations(log).filter((move) => unloggedEvent(move, holdings));
  let entered = false;
  for (const { id } of behind) {
    const request = { ...sender, command: noticeMove, body: { reallocation: id } };
    if (await appendToLog(services, request).catch(ignoreLostRace)) entered = true;
  }
  if (behind.length > 0) log = (await services.shiftLog.current()).state;

  for (const [diagram, state] of Object.entries(states))
    for (const owed of mandatesOwed(log, network, diagram, state))
      await inkCommand(services, { ...sender, ...owed, diagram }).catch(ignoreLostRace);
  if (entered) await announceShiftLog(services);

  const { reallocations, overloads } = log;
  return { reallocations, overloads, holdings, signallerCalls: Object.values(states).flatMap(signallerCalls) };
}

/** Enters a command, and carries it to the diagrams that it concerns before screens hear of it. */
export async function enterInLog(services: Services, request: LogRequest): Promise<Entry> {
  await reconcile(services);
  const entry = await appendToLog(services, request);
  try {
    await reconcile(services);
  } finally {
    await announceShiftLog(services);
  }
  return entry;
}
