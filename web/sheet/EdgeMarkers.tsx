import { createMemo, For, Index, Show } from "solid-js";
import { type OffScreen, offScreen } from "#shared/drawing/finding.ts";
import { clamp } from "#shared/drawing/view.ts";
import type { SheetState } from "./sheet-state.ts";

const EDGES = { earlier: "←", later: "→", above: "↑", below: "↓", folded: "Folded:" } as const;
const MARKER_HEIGHT = 24;
const MOST_MARKERS = 4;

const isSideways = (edge: string) => edge === "earlier" || edge === "later";

/** Markers that would lie on one another are joined, and so are those that would crowd an edge. */
function clustered(things: readonly OffScreen[]): OffScreen[][] {
  const clusters: OffScreen[][] = [];
  for (const thing of things.toSorted((a, b) => a.y - b.y)) {
    const first = clusters.at(-1)?.[0];
    if (first && (!isSideways(thing.edge) || thing.y - first.y < MARKER_HEIGHT)) clusters.at(-1)?.push(thing);
    else clusters.push([thing]);
  }
  return clusters.length > MOST_MARKERS ? [clusters.flat()] : clusters;
}

/** Manual 2.7: whatever is still open and off screen keeps a marker at the edge. */
export function EdgeMarkers(props: { sheet: SheetState }) {
  const view = () => props.sheet.viewport.view();
  const open = createMemo(() => props.sheet.groups().filter((group) => group.open && group.marks.length > 0));
  const away = createMemo(() => offScreen(open(), props.sheet.viewport.layout(), view(), props.sheet.props.now));
  function topOf(cluster: OffScreen[]): number {
    const middle = ((cluster[0]?.y ?? 0) + (cluster.at(-1)?.y ?? 0)) / 2;
    return clamp(middle - view().top - 10, 0, view().height - MARKER_HEIGHT);
  }
  return (
    <For each={Object.entries(EDGES)}>
      {([edge, arrow]) => (
        <Index each={clustered(away().filter((thing) => thing.edge === edge))}>
          {(things) => (
            <Show when={edge === "above" ? things().at(-1) : things()[0]}>
              {(nearest) => (
                <button
                  type="button"
                  class={`sheet-marker ${edge}`}
                  style={isSideways(edge) ? { top: `${topOf(things())}px` } : {}}
                  title={`Still open, ${edge}: ${[...new Set(things().map((thing) => thing.group.title))].slice(0, 12).join(", ")}`}
                  onClick={() => props.sheet.viewport.show([nearest().group])}
                >
                  {arrow} {nearest().group.title}
                  {things().length > 1 ? ` and ${things().length - 1} more` : ""}
                </button>
              )}
            </Show>
          )}
        </Index>
      )}
    </For>
  );
}
