import { memoize } from "#shared/base/memoize.ts";
import type { Outlook } from "#shared/planning/movements.ts";
import { type AttentionRow, attentionOf, morePressing } from "#shared/railway/attention.ts";
import { ALL_SUBJECTS } from "#shared/railway/commands.ts";
import type { Workplace } from "#web/workplace/workplace.ts";

export interface DeskRow extends AttentionRow {
  diagram: string;
  /** The row's id, made distinct across diagrams. */
  key: string;
}

/** Memoized, as the section, its count and the banner all need the rows. */
const rowsOf = memoize((outlook: Outlook, held: readonly string[]): DeskRow[] => {
  const { diagram, network } = outlook;
  const areas = held.length > 0 ? held : network.areas.map(({ id }) => id);
  return attentionOf(ALL_SUBJECTS, outlook, areas).map((row) => ({ ...row, diagram, key: `${diagram} ${row.id}` }));
});

/** One list over the desk's diagrams. Someone who holds nothing sees what the controllers on the screen have to do. */
export const deskRows = ({ diagrams, outlook, held }: Workplace): DeskRow[] =>
  diagrams()
    .flatMap(({ id }) => rowsOf(outlook(id), held()))
    .sort(morePressing);
