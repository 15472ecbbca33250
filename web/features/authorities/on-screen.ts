import { type Authority, standingAuthorities } from "#shared/model/authority.ts";
import { areasEnteredHere } from "#shared/subjects/authorities/rules/reach.ts";
import type { Workplace } from "#web/workplace/workplace.ts";

export interface OnDiagram {
  diagram: string;
  authority: Authority;
}

/** What is open on the screen's diagrams. One that is on two of them is given once, on its own. */
export function openOnScreen({ diagrams }: Workplace): OnDiagram[] {
  const shown = diagrams().map(({ id }) => id);
  return diagrams().flatMap(({ id, state }) =>
    standingAuthorities(state())
      .filter(({ home }) => !home || !shown.includes(home.diagram))
      .map((authority) => ({ diagram: id, authority })),
  );
}

/** The areas that it enters and that the user holds. */
export const ownAreas = ({ network, held }: Workplace, { diagram, authority }: OnDiagram): string[] =>
  areasEnteredHere({ network: network(), diagram }, authority).flatMap(({ id }) => (held().includes(id) ? id : []));
