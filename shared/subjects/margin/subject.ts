import { z } from "zod";
import { CONDITION_LIMITS } from "#shared/base/limits/conditions.ts";
import { idText, lineText, nameText, noteText } from "#shared/base/limits/text.ts";
import { filterValues } from "#shared/base/records.ts";
import { invalid, OUR_RULE, refuse, requireRoom } from "#shared/base/refusal.ts";
import { requireFactTime } from "#shared/base/time/fact-time.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { command, type Situation } from "#shared/model/command.ts";
import { areasHeldBy, requireHolderOfAny } from "#shared/model/duty.ts";
import { settlement } from "#shared/subjects/contract/attention.ts";
import type { Subject } from "#shared/subjects/contract/subject.ts";
import { isWaiting, type MarginNote, noteTitle } from "./note.ts";

const writeNote = command({
  name: "write-note",
  summary: "Write in the margin, or in the delays column (manual 2)",
  permission: "control",
  body: z.strictObject({
    text: noteText,
    delay: z.strictObject({ train: nameText, minutes: z.int().min(1).max(CONDITION_LIMITS.delayMinutes) }).optional(),
    time: instantText.optional(),
    /** It was written offline. From someone who has since lost the diagram, it waits for the holder. */
    queued: z.boolean().optional(),
  }),
  decide({ text, delay, time, queued }, situation) {
    const { state, who, newId: id } = situation;
    if (time !== undefined) requireFactTime(time, situation.now, situation.network.timeZone);
    const heldIt = Object.values(state.duties).some(({ user }) => user === who.user);
    const notes = Object.values(state.marginNotes);
    const waiting = (queued && heldIt && areasHeldBy(state, who.user).length === 0) || undefined;
    if (waiting)
      requireRoom(notes.filter(isWaiting).length, CONDITION_LIMITS.waitingNotes, "notes waiting to be accepted");
    else requireHolderOfAny(situation);
    requireRoom(notes.length, CONDITION_LIMITS.marginNotesInDay, "notes in a day's margin");
    return { fact: { id, text, delay }, id, waiting, happenedAt: time };
  },
  apply(state, fact, { happenedAt, by, waiting }) {
    state.marginNotes[fact.id] = { ...fact, at: happenedAt, by: by.name, ...(waiting && { waiting }) };
  },
  describe: () => ({ action: "Note written" }),
});

function heldNote(situation: Situation, id: string): MarginNote {
  requireHolderOfAny(situation);
  const note = situation.state.marginNotes[id];
  if (!note) throw invalid("unknown-note", "There is no such note in today's margin.", "note");
  if (note.struck) throw refuse("2.1", "note-struck", "That note has been struck through.");
  return note;
}

const acceptNote = command({
  name: "accept-note",
  summary: "Accept a note that its author wrote offline before losing the area",
  permission: "control",
  reachesBack: "amends",
  body: z.strictObject({ note: idText }),
  decide({ note }, situation) {
    if (!heldNote(situation, note).waiting)
      throw refuse(OUR_RULE, "not-waiting", "That note is already in the margin.");
    return { fact: { id: note } };
  },
  apply(state, { id }) {
    delete state.marginNotes[id]?.waiting;
  },
  describe: ({ id }) => ({ action: "Note accepted", about: id }),
});

const strikeNote = command({
  name: "strike-note",
  summary: "Strike through a margin note (manual 2.1)",
  permission: "control",
  reachesBack: "amends",
  body: z.strictObject({ note: idText, reason: lineText }),
  decide: ({ note, reason }, situation) => ({ fact: { id: heldNote(situation, note).id, reason } }),
  apply(state, { id, reason }) {
    const note = state.marginNotes[id];
    if (note) note.struck = { reason };
  },
  describe: ({ id, reason }) => ({ action: "Note struck through", about: id, details: reason }),
});

export const margin = {
  commands: [writeNote, acceptNote, strikeNote],
  empty: () => ({ marginNotes: {} }),
  carryOver: ({ marginNotes }) => ({ marginNotes: filterValues(marginNotes, isWaiting) }),
  attention: ({ state }) =>
    Object.values(state.marginNotes)
      .filter(isWaiting)
      .map((note) => ({
        id: `waiting/${note.id}`,
        priority: 6,
        text: `${note.by} wrote while offline: ${noteTitle(note)}`,
        action: "Accept it for the margin, or strike it through",
        due: note.at,
        settle: settlement("Accept", acceptNote, { note: note.id }),
        otherwise: settlement("Strike through", strikeNote, { note: note.id, reason: "Not accepted" }),
        like: { key: "waiting-notes", name: note.by, shown: 3 },
      })),
  things: ({ marginNotes }) =>
    Object.values(marginNotes).map((note) => ({
      id: note.id,
      title: noteTitle(note),
      tags: note.delay && [["train", note.delay.train]],
    })),
} satisfies Subject;
