import { createSignal, onCleanup, Show } from "solid-js";
import type { AttachedFile } from "#shared/subjects/attachments/state.ts";
import { urlOf } from "#web/live/api.ts";
import { Button } from "#web/ui/Button.tsx";
import "./attachments.css";

const ZOOM_STEP = 1.5;
const MOST_ZOOM = ZOOM_STEP ** 6;

interface Size {
  width: number;
  height: number;
}

/** At a zoom of 1 the whole picture is in view. Beyond that it scrolls, by wheel, keys or dragging. */
function Picture(props: { url: string; title: string }) {
  const [natural, setNatural] = createSignal<Size>();
  const [room, setRoom] = createSignal<Size>({ width: 1, height: 1 });
  const [failed, setFailed] = createSignal(false);
  const [zoom, setZoom] = createSignal(1);
  const [turns, setTurns] = createSignal(0);
  let pane: HTMLElement | undefined;

  const observer = new ResizeObserver(() => pane && setRoom({ width: pane.offsetWidth, height: pane.offsetHeight }));
  onCleanup(() => observer.disconnect());
  const turned = ({ width, height }: Size) => (turns() % 2 ? { width: height, height: width } : { width, height });
  const drawn = () => {
    const size = natural() ?? room();
    const scale = zoom() * Math.min(room().width / turned(size).width, room().height / turned(size).height);
    return { width: Math.floor(size.width * scale), height: Math.floor(size.height * scale) };
  };
  const pixels = ({ width, height }: Size) => ({ width: `${width}px`, height: `${height}px` });

  /** What is in the middle of the pane stays there. */
  function zoomTo(next: number) {
    if (!pane) return;
    const across = (pane.scrollLeft + pane.clientWidth / 2) / pane.scrollWidth;
    const down = (pane.scrollTop + pane.clientHeight / 2) / pane.scrollHeight;
    setZoom(Math.min(MOST_ZOOM, Math.max(1, next)));
    pane.scrollTo(across * pane.scrollWidth - pane.clientWidth / 2, down * pane.scrollHeight - pane.clientHeight / 2);
  }

  return (
    <>
      <div class="buttons">
        <Button label="Zoom in" onClick={() => zoomTo(zoom() * ZOOM_STEP)} />
        <Button label="Zoom out" onClick={() => zoomTo(zoom() / ZOOM_STEP)} />
        <Button label="Fit" onClick={() => zoomTo(1)} />
        <Button label="Rotate" onClick={() => setTurns((turns() + 1) % 4)} />
      </div>
      <Show
        when={!failed()}
        fallback={<p role="alert">It cannot be shown: the server is away, or the file is damaged.</p>}
      >
        <section
          class="attachment-pane"
          aria-label={`Picture of ${props.title}`}
          // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
          tabindex="0"
          ref={(element) => {
            pane = element;
            observer.observe(element);
          }}
          onPointerMove={(event) => event.buttons === 1 && pane?.scrollBy(-event.movementX, -event.movementY)}
        >
          <div style={pixels(turned(drawn()))}>
            <img
              src={props.url}
              alt={props.title}
              draggable={false}
              style={{ ...pixels(drawn()), rotate: `${turns() * 90}deg`, opacity: natural() ? 1 : 0 }}
              onLoad={({ currentTarget: image }) =>
                setNatural({ width: image.naturalWidth, height: image.naturalHeight })
              }
              onError={() => setFailed(true)}
            />
          </div>
        </section>
      </Show>
    </>
  );
}

/** In the desk's panel it widens the panel. A PDF is left to the browser's own viewer, which zooms and rotates too. */
export function AttachmentView(props: { diagram: string; attachment: Pick<AttachedFile, "id" | "title" | "type"> }) {
  const params = () => ({ diagram: props.diagram, attachment: props.attachment.id });
  return (
    <Show when={urlOf("GET /diagrams/{diagram}/attachments/{attachment}", { params: params() })} keyed>
      {(url) => (
        <div class="attachment-view stack">
          <Show
            when={props.attachment.type === "application/pdf"}
            fallback={<Picture url={url} title={props.attachment.title} />}
          >
            <iframe class="attachment-pane" src={`${url}#navpanes=0&view=FitH`} title={props.attachment.title} />
          </Show>
          <a href={url} target="_blank" rel="noreferrer">
            Open in a window of its own
          </a>
        </div>
      )}
    </Show>
  );
}
