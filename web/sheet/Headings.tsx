import { For, Index, Show } from "solid-js";
import { type Band, HEADING_HEIGHT, type Strip } from "#shared/drawing/layout.ts";
import { Icon } from "./Icon.tsx";
import type { SheetState } from "./sheet-state.ts";

const TAG = { below: 1, height: 14, width: 260 };

const taggedStrips = (band: Band) => (band.strips.length > 1 && band.knots.length > 0 ? band.strips : []);
const tagTop = (strip: Strip) => (strip.folded ? (strip.top + strip.bottom - TAG.height) / 2 : strip.top + TAG.below);

/** Each line's heading and each area's name, with who holds it. Both fold what they name. */
export function Headings(props: { sheet: SheetState }) {
  const viewport = () => props.sheet.viewport;
  function holderText({ area }: Strip): string {
    const { diagrams, me } = props.sheet.props;
    const holder = diagrams.find(({ id }) => id === area.diagram)?.state().holders[area.id];
    return !holder ? "unattended" : holder.user === me.user ? "you" : holder.name;
  }
  const scrolledInto = () => {
    const { top } = viewport().view();
    return viewport()
      .layout()
      .bands.find((band) => band.headingTop + HEADING_HEIGHT / 2 < top && top + 2 * HEADING_HEIGHT < band.bottom);
  };
  const isFolded = (band: Band) => band.knots.length === 0;
  return (
    <div class="sheet-headings">
      <div style={{ translate: `0 ${-viewport().view().top}px` }}>
        <Index each={viewport().layout().bands}>
          {(band) => (
            <>
              <button
                type="button"
                class="sheet-heading"
                style={{ top: `${band().headingTop}px`, height: `${HEADING_HEIGHT}px` }}
                aria-expanded={!isFolded(band())}
                onClick={() => viewport().fold(band().strips, !isFolded(band()))}
              >
                <Icon name={isFolded(band()) ? "folded" : "unfolded"} />
                <b>{band().line.name}</b>
                <Show when={taggedStrips(band()).length === 0}>
                  <For each={band().strips}>
                    {(strip) => (
                      <span>
                        {strip.area.name === band().line.name ? "" : `${strip.area.name}: `}
                        {holderText(strip)}
                      </span>
                    )}
                  </For>
                </Show>
              </button>
              <Index each={taggedStrips(band())}>
                {(strip) => (
                  <button
                    type="button"
                    class="sheet-area"
                    style={{
                      top: `${tagTop(strip())}px`,
                      height: `${TAG.height}px`,
                      "max-width": `${TAG.width - 6}px`,
                    }}
                    aria-expanded={!strip().folded}
                    onClick={() => viewport().fold([strip()], !strip().folded)}
                  >
                    <Icon name={strip().folded ? "folded" : "unfolded"} />
                    <span>
                      {strip().area.name}: {holderText(strip())}
                    </span>
                  </button>
                )}
              </Index>
            </>
          )}
        </Index>
      </div>
      <Show when={scrolledInto()}>{(band) => <b class="sheet-line-name">{band().line.name}</b>}</Show>
    </div>
  );
}
