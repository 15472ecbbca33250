import { createEffect } from "solid-js";
import type { Instant } from "#shared/base/units.ts";
import { makePack } from "#shared/handover/make-pack.ts";
import type { Pack } from "#shared/handover/packs/pack.ts";
import { type Entry, NO_HASH } from "#shared/ledger/entry.ts";
import type { PackCover } from "#shared/model/pack-cover.ts";
import { withUnsent } from "#shared/railway/unsent.ts";
import { storage } from "#web/ui/storage.ts";
import type { Workplace } from "#web/workplace/workplace.ts";

/** Notes when each diagram was last known to be complete, so that a pack made later can say how fresh it is. */
export function noteLiveTimes({ diagrams, minute, shift }: Workplace): void {
  createEffect(() => {
    if (shift.status() === "live") for (const { id } of diagrams()) storage.set(`live-at/${id}`, minute());
  });
}

/** The last entry that this browser has. */
export function headOf(workplace: Workplace, diagram: string): PackCover["head"] {
  const { sheets } = workplace.diagram(diagram);
  const sheet = sheets().findLast(({ state }) => state());
  const ink = sheet && workplace.shift.connection.openInk(diagram, sheet.day);
  const last: Entry | undefined = ink?.entries.at(-1);
  ink?.close();
  return { entry: last?.n ?? 0, hash: last?.hash ?? NO_HASH };
}

/** The diagram with the user's own queued times on it, as the other side must have those too. */
export function sheetToPack(workplace: Workplace, diagram: string) {
  // The pack shows who held the areas, so a release that is only locked in this browser is left out of the state.
  const situation = { ...workplace.situation(diagram), state: workplace.diagram(diagram).state() };
  return withUnsent(situation, workplace.shift.unsent(), headOf(workplace, diagram).entry);
}

export function ownPack(workplace: Workplace, wanted: Pick<PackCover, "diagram" | "areas" | "release">): Pack {
  const sheet = sheetToPack(workplace, wanted.diagram);
  const { state, network, now, unsent } = sheet;
  const [holder] = wanted.areas.map((area) => state.holders[area]);
  const liveAt = storage.get<Instant>(`live-at/${wanted.diagram}`) ?? holder?.since ?? 0;
  return makePack(sheet, {
    ...wanted,
    by: { name: workplace.me.name, desk: network.desks.find(({ id }) => id === holder?.desk)?.name ?? "" },
    madeAt: now,
    currentAt: workplace.shift.status() === "live" ? now : Math.min(liveAt, now - 1),
    head: headOf(workplace, wanted.diagram),
    unsent,
  });
}
