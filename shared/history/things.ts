import { numberOf, titleOf } from "../authorities/titles.ts";
import { bulletinTitle } from "../bulletins/bulletin.ts";
import { workTitle } from "../bulletins/planned-work.ts";
import { conditionTitle } from "../conditions/wording.ts";
import { noteTitle } from "../margin/note.ts";
import type { DiagramState } from "../record/diagram-state.ts";

export type Facet = "train" | "authority" | "call-sign" | "person";

/** A name by which an entry can be found. */
export type Tag = readonly [Facet, string];

/** What an id stands for. */
export interface Thing {
  id: string;
  title: string;
  tags: Tag[];
}

const RUN_ID = /^\d{4}-\d\d-\d\d\/(.+)$/;

export const trainThing = (id: string, number: string): Thing => ({
  id,
  title: `Train ${number}`,
  tags: [["train", number]],
});

/** Looks up the things that entries name by id. */
export function thingsOf(state: DiagramState): (id: string) => Thing | undefined {
  const titled = <T extends { id: string }>(all: Record<string, T>, title: (one: T) => string): Thing[] =>
    Object.values(all).map((one) => ({ id: one.id, title: title(one), tags: [] }));
  const things: Thing[] = [
    ...Object.values(state.trains).map(({ id, number }) => trainThing(id, number)),
    ...Object.values(state.authorities).map((authority): Thing => {
      const { id, addressee } = authority;
      const title = titleOf(authority);
      const form = title.replace(` ${addressee.name}`, "");
      const to: Tag[] = addressee.train
        ? [["train", addressee.name]]
        : [
            ["call-sign", addressee.name],
            ["person", addressee.name],
          ];
      return { id, title, tags: [["authority", `${form} ${numberOf(authority) ?? addressee.name}`], ...to] };
    }),
    ...Object.values(state.handovers).map(({ id, outgoing, incoming }): Thing => {
      const tags = [outgoing, incoming].map(({ name }): Tag => ["person", name]);
      return { id, title: `Handover from ${outgoing.name} to ${incoming.name}`, tags };
    }),
    ...titled(state.conditions, conditionTitle),
    ...titled(state.bulletins, bulletinTitle),
    ...titled(state.plannedWork, workTitle),
    ...titled(state.attachments, ({ title }) => title),
    ...titled(state.blockings, ({ what }) => `Signal blocking: ${what}`),
    ...titled(state.audits, ({ by }) => `Audit by ${by}`),
    ...titled(state.mandates, ({ kind }) => `Desk ${kind}`),
    ...Object.values(state.registerLines).map(({ id, train, words = "" }) =>
      train ? trainThing(id, train.number) : { id, title: `Register: ${words}`, tags: [] },
    ),
    ...Object.values(state.marginNotes).map(
      (note): Thing => ({ id: note.id, title: noteTitle(note), tags: note.delay ? [["train", note.delay.train]] : [] }),
    ),
  ];
  const byId = new Map(things.map((thing) => [thing.id, thing]));
  return (id) => {
    const number = byId.has(id) ? undefined : RUN_ID.exec(id)?.[1];
    return number ? trainThing(id, number) : byId.get(id);
  };
}
