import { createEffect } from "solid-js";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import { makePack } from "#shared/handover/make-pack.ts";
import type { Pack } from "#shared/handover/packs/pack.ts";
import { type Entry, NO_HASH } from "#shared/ledger/entry.ts";
import type { Situation } from "#shared/model/command.ts";
import type { PackCover } from "#shared/model/pack-cover.ts";
import { tryCommand } from "#shared/railway/try-command.ts";
import { RELEASE } from "#web/live/release-lock.ts";
import type { Shift } from "#web/live/shift.ts";
import { storage } from "#web/ui/storage.ts";
import type { Workplace } from "#web/workplace/workplace.ts";

/** Notes when each diagram was last known to be complete, so that a pack made later can say how fresh it is. */
export function noteLiveTimes({ diagrams, minute }: Workplace, { status }: Shift): void {
  createEffect(() => {
    if (status() === "live") for (const { id } of diagrams()) storage.set(`live-at/${id}`, minute());
  });
}

/** The last entry that this browser has. */
export function headOf({ diagrams }: Workplace, { connection }: Shift, diagram: string): PackCover["head"] {
  const sheet = diagrams()
    .find(({ id }) => id === diagram)
    ?.sheets()
    .findLast(({ state }) => state());
  const ink = sheet && connection.openInk(diagram, sheet.day);
  const last: Entry | undefined = ink?.entries.at(-1);
  ink?.close();
  return { entry: last?.n ?? 0, hash: last?.hash ?? NO_HASH };
}

/** The diagram with the user's own queued times on it, as the other side must have those too. */
export function withUnsent(workplace: Workplace, shift: Shift, diagram: string): Situation & { unsent: number } {
  const situation = workplace.situation(diagram);
  const { entry } = headOf(workplace, shift, diagram);
  let state =
    workplace
      .diagrams()
      .find(({ id }) => id === diagram)
      ?.state() ?? situation.state;
  let unsent = 0;
  for (const fact of shift.unsent()) {
    if (fact.diagram !== diagram || fact.refused || fact.command === RELEASE) continue;
    const then = { ...situation, state, newId: `unsent-${unsent}` };
    const tried = attempt(() => tryCommand(fact, then, entry + unsent + 1));
    if (tried instanceof Refusal) continue;
    state = tried.state;
    unsent++;
  }
  return { ...situation, state, unsent };
}

export function ownPack(
  workplace: Workplace,
  shift: Shift,
  wanted: Pick<PackCover, "diagram" | "areas" | "release">,
): Pack {
  const sheet = withUnsent(workplace, shift, wanted.diagram);
  const { state, network, now, unsent } = sheet;
  const holder = state.holders[wanted.areas[0] ?? ""];
  const liveAt = storage.get<Instant>(`live-at/${wanted.diagram}`) ?? holder?.since ?? 0;
  return makePack(sheet, {
    ...wanted,
    by: { name: workplace.me.name, desk: network.desks.find(({ id }) => id === holder?.desk)?.name ?? "" },
    madeAt: now,
    currentAt: shift.status() === "live" ? now : Math.min(liveAt, now - 1),
    head: headOf(workplace, shift, wanted.diagram),
    unsent,
  });
}
