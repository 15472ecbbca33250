import { type Authority, standingAuthorities } from "#shared/model/authority.ts";
import { areasEnteredHere } from "#shared/subjects/authorities/rules/reach.ts";
import type { Workplace } from "#web/workplace/workplace.ts";

export interface OnDiagram {
  diagram: string;
  authority: Authority;
}

/** The open authorities on the screen. An authority on two diagrams is listed once, under its home. */
export function openOnScreen({ diagrams }: Workplace): OnDiagram[] {
  const shown = diagrams().map(({ id }) => id);
  return diagrams().flatMap(({ id, state }) =>
    standingAuthorities(state())
      .filter(({ home }) => !home || !shown.includes(home.diagram))
      .map((authority) => ({ diagram: id, authority })),
  );
}

/** The areas that an authority enters and that the user holds. */
export const ownAreas = ({ network, held }: Workplace, { diagram, authority }: OnDiagram): string[] =>
  areasEnteredHere({ network: network(), diagram }, authority).flatMap(({ id }) => (held().includes(id) ? id : []));
