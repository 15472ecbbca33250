import { z } from "zod";
import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import { idText, lineText } from "#shared/base/limits/text.ts";
import { invalid, pastLimit, Refusal, refuse } from "#shared/base/refusal.ts";
import { type AddresseeCall, type Authority, cancelledBy, directionOf } from "#shared/model/authority.ts";
import { command, revise } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { TRAIN_EVENTS } from "#shared/model/train.ts";
import { reportWords } from "#shared/model/train-words.ts";
import { hasReached, type Limit, liesWithin, limitAt } from "#shared/network/geography.ts";
import { locationSchema } from "#shared/network/location.ts";
import { TRACKS } from "#shared/network/roads.ts";
import { heldAuthority, requireInEffect } from "./rules/guards.ts";

const callRequest = z.strictObject({
  authority: idText,
  at: locationSchema,
  event: z.enum(TRAIN_EVENTS).default("passed"),
  track: z.enum(TRACKS).optional(),
  astray: z
    .literal(true)
    .optional()
    .describe("A gang really is outside its limits, or behind its last call. It is recorded, and raises the alarm"),
});

/** An authority's calls, after those of the authorities whose journey it carries on. */
function callsOnJourney(authority: Authority, state: DiagramState): AddresseeCall[] {
  const old = cancelledBy(authority, state);
  const carriesOn = old?.movement === "proceeds" && directionOf(old) === directionOf(authority);
  return carriesOn ? [...callsOnJourney(old, state), ...authority.calls] : authority.calls;
}

/** Why a call is more likely a slip than true, if it is. */
function doubtAbout(
  where: Limit,
  authority: Authority,
  state: DiagramState,
): { code: string; detail: string } | undefined {
  const { from, to, movement, addressee, calls } = authority;
  if (!liesWithin(where, from, to)) {
    const remedy = addressee.train ? " If the train is there, record its time." : "";
    return { code: "call-outside-limits", detail: `${where.name} is outside the limits.${remedy}` };
  }
  const last = callsOnJourney(authority, state).findLast((call) => liesWithin(call, from, to));
  if (movement !== "proceeds" || !last || hasReached(where, last, directionOf(authority))) return undefined;
  const detail = `${addressee.name} has already called from ${last.name}, which is further on.`;
  return {
    code: "call-behind",
    detail: calls.includes(last) ? `${detail} If that call was wrong, strike it through.` : detail,
  };
}

/** Manual 12.9.11, 12.9.15, 14.2.9, 9.2 clause 7. */
const recordAuthorityCall = command({
  name: "record-authority-call",
  summary: "Record a call from an authority's addressee: clear of a place, or berthed there",
  permission: "control",
  crosses: "changes",
  body: callRequest,
  decide(body, situation) {
    const { authority: id, at, event, track } = body;
    const authority = heldAuthority(situation, id);
    const { name, train } = authority.addressee;
    requireInEffect(authority);
    if (authority.calls.length + (authority.struckCalls?.length ?? 0) >= AUTHORITY_LIMITS.calls)
      throw pastLimit(`An authority has at most ${AUTHORITY_LIMITS.calls} calls.`);
    const where = limitAt(situation.network, authority.from.line, at, "at");
    const doubt = doubtAbout(where, authority, situation.state);
    // A train's times say where it is, wherever that may be. A gang has only its calls.
    if (doubt && (train || !body.astray)) {
      const text = `Is ${name} really at ${where.name}?`;
      const yes = { text, command: "record-authority-call", body: { ...body, astray: true } };
      throw new Refusal(422, doubt.code, doubt.detail, { field: "at", question: train ? undefined : yes });
    }
    if (!doubt && authority.kind === "occupancy" && (authority.movement === "works") !== (event === "arrived"))
      throw refuse(
        "14.2.9",
        "not-partly-clear",
        "Only an occupancy that proceeds one way, and is clear of the place, frees part of its limits.",
      );
    const said = doubt ? { event: "arrived" as const, astray: body.astray } : { event };
    return { fact: { authority: id, call: { ...where, ...said, track, time: situation.now } } };
  },
  apply: (state, { authority, call }, entry) =>
    revise(state.authorities[authority], entry, ({ calls }) => calls.push({ ...call, entry: entry.n })),
  describe: ({ authority, call }, { network }) => ({
    action: "Authority call recorded",
    about: authority,
    details: [reportWords(network, call), call.astray && "where it has no authority to be"],
  }),
});

/** Manual 2.1. The track that the call freed is held again, and whoever has been given it since raises the alarm. */
const strikeAuthorityCall = command({
  name: "strike-authority-call",
  summary: "Strike through a call that was recorded in error",
  permission: "control",
  crosses: "changes",
  body: z.strictObject({
    authority: idText,
    entry: z.int().min(0).describe("The entry that recorded it, or 0 for the last that came in a handover pack"),
    reason: lineText,
  }),
  decide({ authority: id, entry, reason }, situation) {
    const authority = heldAuthority(situation, id);
    requireInEffect(authority);
    const call = authority.calls.findLast((one) => one.entry === entry);
    if (!call)
      throw invalid("unknown-call", "That call is not on the authority, or is already struck through.", "entry");
    return { fact: { authority: id, call, reason } };
  },
  apply: (state, { authority: id, call, reason }, entry) =>
    revise(state.authorities[id], entry, (authority) => {
      const index = authority.calls.findLastIndex((one) => one.entry === call.entry);
      authority.calls = authority.calls.filter((_, at) => at !== index);
      authority.struckCalls = [...(authority.struckCalls ?? []), { ...call, reason }];
    }),
  describe: ({ authority, call, reason }, { network }) => ({
    action: "Authority call struck through",
    about: authority,
    details: [reportWords(network, call), `reason: ${reason}`],
  }),
});

export const CALL_COMMANDS = [recordAuthorityCall, strikeAuthorityCall];
