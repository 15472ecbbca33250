import { createEffect, createSignal, For, Show } from "solid-js";
import { paintSample, SAMPLE_SIZE } from "#shared/drawing/legend-sample.ts";
import type { LegendRow } from "#shared/drawing/mark.ts";
import { PALETTES } from "#shared/drawing/palette.ts";
import { theme } from "#web/ui/theme.ts";
import { canvasSurface, fitCanvas, fontLoaded } from "./canvas-surface.ts";
import "./legend.css";

function Sample(props: { row: LegendRow }) {
  const [canvas, setCanvas] = createSignal<HTMLCanvasElement | undefined>(undefined, { equals: false });
  fontLoaded().then(() => setCanvas((same) => same));
  createEffect(() => {
    const element = canvas();
    if (!element) return;
    const context = fitCanvas(element, SAMPLE_SIZE.width, SAMPLE_SIZE.height);
    paintSample(canvasSurface(context), PALETTES[theme()], props.row);
  });
  return <canvas ref={setCanvas} role="img" aria-label={`How it is drawn: ${props.row.name}`} />;
}

/** Each convention, painted by the sheet's own painter from the sheet's own marks. */
export function Legend(props: { rows: readonly LegendRow[] }) {
  return (
    <div class="legend">
      <For each={[...new Set(props.rows.map((row) => row.section))]}>
        {(section) => (
          <section>
            <h3>{section}</h3>
            <ul class="rows">
              <For each={props.rows.filter((row) => row.section === section)}>
                {(row) => (
                  <li>
                    <Sample row={row} />
                    <span>
                      {row.name}
                      <Show when={row.clause}>
                        <small>Manual {row.clause}</small>
                      </Show>
                    </span>
                  </li>
                )}
              </For>
            </ul>
          </section>
        )}
      </For>
    </div>
  );
}
