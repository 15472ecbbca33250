import { createEffect, createMemo, createSignal, onCleanup } from "solid-js";
import { z } from "zod";
import { lineText, nameText } from "#shared/base/limits/text.ts";
import { dayOf } from "#shared/base/time/days.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import { spotSchema } from "#shared/planning/pencil.ts";
import { sameItems } from "../live/open-diagram.ts";
import type { SheetProps } from "./sheet-props.ts";

/** The server stamps `user` and `name` on whatever it relays. */
const otherSchema = z.object({
  user: z.string(),
  name: nameText,
  sheet: z.object({ pointer: spotSchema.optional(), selected: lineText.optional() }),
});
export type Other = z.infer<typeof otherSchema>;

const TELL_EVERY_MS = 150;

/** Shares this person's pointer and selection through awareness, and gives everyone else's. */
export function createCompany(props: Pick<SheetProps, "diagrams" | "me" | "selected" | "now" | "network">) {
  const today = createMemo(() => dayOf(props.now, props.network.timeZone));
  const rooms = createMemo(
    () =>
      props.diagrams.flatMap((diagram) =>
        diagram.sheets().flatMap((sheet) => (sheet.day === today() ? [sheet.presence] : [])),
      ),
    [],
    { equals: sameItems },
  );
  const [others, setOthers] = createSignal<Other[]>([], { equals: (a, b) => JSON.stringify(a) === JSON.stringify(b) });
  let pointer: Spot | undefined;
  let due: ReturnType<typeof setTimeout> | undefined;

  function listen(): void {
    const states = rooms().flatMap((room) =>
      [...room.getStates()].flatMap(([client, state]) => (client === room.clientID ? [] : [state])),
    );
    const people = states
      .flatMap((state) => otherSchema.safeParse(state).data ?? [])
      .filter(({ user }) => user !== props.me.user);
    setOthers([...new Map(people.map((other) => [other.user, other])).values()]);
  }

  function tell(): void {
    due = undefined;
    for (const room of rooms()) room.setLocalStateField("sheet", { pointer, selected: props.selected });
  }

  createEffect(() => {
    for (const room of rooms()) {
      room.on("change", listen);
      onCleanup(() => {
        room.off("change", listen);
        room.setLocalStateField("sheet", undefined);
      });
    }
    listen();
  });
  createEffect(tell);
  onCleanup(() => clearTimeout(due));

  function point(at: Spot | undefined): void {
    pointer = at && { line: at.line, metres: at.metres, time: at.time };
    due ??= setTimeout(tell, TELL_EVERY_MS);
  }

  return { others, point };
}
