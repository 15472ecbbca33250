import type { DiagramState } from "#shared/model/diagram-state.ts";
import { areasOf } from "#shared/network/lookup.ts";
import { concerns, type Site } from "#shared/network/site.ts";
import type { Workplace } from "./workplace.ts";

export interface FoundOnSheet<Thing> {
  diagram: string;
  thing: Thing;
  /** The thing is on today's sheet, so it can still be written to. */
  current: boolean;
}

/** A thing as the latest sheet that has it shows it. */
export function findOnSheets<Thing>(
  { diagrams }: Workplace,
  pick: (state: DiagramState) => Thing | undefined,
): FoundOnSheet<Thing> | undefined {
  for (const { id, state, sheets } of diagrams())
    for (const [index, day] of [
      state(),
      ...sheets()
        .map((sheet) => sheet.state())
        .reverse(),
    ].entries()) {
      const thing = day && pick(day);
      if (thing) return { diagram: id, thing, current: index === 0 };
    }
  return undefined;
}

/** Whether the user holds any of a site, or with no site, any of the diagram. */
export function holdsAny({ network, held }: Workplace, diagram: string, site?: Site): boolean {
  const own = areasOf(network(), diagram).filter(({ id }) => held().includes(id));
  return own.length > 0 && concerns(own, site);
}
