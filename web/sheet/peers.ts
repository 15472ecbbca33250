import { createEffect, createMemo, createSignal, onCleanup } from "solid-js";
import type { Awareness } from "y-protocols/awareness";
import { z } from "zod";
import { lineText, nameText } from "#shared/base/limits/text.ts";
import { dayOf } from "#shared/base/time/days.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import { spotSchema } from "#shared/planning/pencil.ts";
import { watchPresence } from "#web/live/watch-presence.ts";
import type { SheetProps } from "./sheet-props.ts";

/** The server stamps `user` and `name` on whatever it relays. */
const peerSchema = z.object({
  user: z.string(),
  name: nameText,
  sheet: z.object({ pointer: spotSchema.optional(), selected: lineText.optional() }),
});
export type Peer = z.infer<typeof peerSchema>;

const BROADCAST_EVERY_MS = 150;

/** Shares this person's pointer and selection through awareness, and gives everyone else's. */
export function createPeers(props: Pick<SheetProps, "diagrams" | "me" | "selected" | "now" | "network">) {
  const today = createMemo(() => dayOf(props.now, props.network.timeZone));
  const [others, setOthers] = createSignal<Peer[]>([], { equals: (a, b) => JSON.stringify(a) === JSON.stringify(b) });
  let pointer: Spot | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const rooms = watchPresence(() => props.diagrams, today, read);

  function read(open: Awareness[]): void {
    const states = open.flatMap((room) =>
      [...room.getStates()].flatMap(([client, state]) => (client === room.clientID ? [] : [state])),
    );
    const people = states
      .flatMap((state) => peerSchema.safeParse(state).data ?? [])
      .filter(({ user }) => user !== props.me.user);
    setOthers([...new Map(people.map((other) => [other.user, other])).values()]);
  }

  function broadcast(): void {
    timer = undefined;
    for (const room of rooms()) room.setLocalStateField("sheet", { pointer, selected: props.selected });
  }

  createEffect(() => {
    for (const room of rooms()) onCleanup(() => room.setLocalStateField("sheet", undefined));
  });
  createEffect(broadcast);
  onCleanup(() => clearTimeout(timer));

  function point(at: Spot | undefined): void {
    pointer = at && { line: at.line, metres: at.metres, time: at.time };
    timer ??= setTimeout(broadcast, BROADCAST_EVERY_MS);
  }

  return { others, point };
}
