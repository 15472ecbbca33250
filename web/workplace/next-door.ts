import type { Accessor } from "solid-js";
import { createMemo, mapArray } from "solid-js";
import { sameItems } from "#shared/base/records.ts";
import type { NextDoor } from "#shared/model/command.ts";
import { neighboursOf } from "#shared/network/neighbours.ts";
import type { Network } from "#shared/network/network.ts";
import type { OpenDiagram } from "#web/live/open-diagram.ts";

/** Gives each diagram's neighbours, as the same list until one of them changes, so that presence is worked out once. */
export function createNextDoor(network: Accessor<Network>, diagrams: Accessor<readonly OpenDiagram[]>) {
  const views = createMemo(
    mapArray(diagrams, ({ id, state, schedule }) =>
      createMemo((): NextDoor => ({ diagram: id, state: state(), schedule: schedule() })),
    ),
  );
  const lists = new Map<string, NextDoor[]>();
  return (id: string): NextDoor[] => {
    const neighbours = neighboursOf(network(), id);
    const list = views().flatMap((view) => (neighbours.includes(view().diagram) ? view() : []));
    const before = lists.get(id);
    if (before && sameItems(before, list)) return before;
    lists.set(id, list);
    return list;
  };
}
