import { type ComponentProps, For, Show } from "solid-js";
import { Button } from "#web/ui/Button.tsx";
import { Crossings } from "./Crossings.tsx";
import { Icon } from "./Icon.tsx";
import { ZOOM_STEP } from "./keys.ts";
import type { SheetState, Tool } from "./sheet-state.ts";

const TOOLS: { tool: Tool; name: string; hint: string }[] = [
  { tool: "move", name: "Select and move", hint: "" },
  { tool: "box", name: "Box (Shift+drag)", hint: "Drag over the track and the time to start an authority." },
  { tool: "line", name: "Pencil line", hint: "Drag to draw a line." },
  { tool: "note", name: "Pencil note (double-click)", hint: "Click where the note belongs." },
];

function IconButton(props: {
  icon: ComponentProps<typeof Icon>["name"];
  name: string;
  pressed?: boolean;
  disabled?: boolean;
  onClick(): void;
}) {
  return (
    <button
      type="button"
      title={props.name}
      aria-label={props.name}
      aria-pressed={props.pressed}
      disabled={props.disabled}
      onClick={() => props.onClick()}
    >
      <Icon name={props.icon} />
    </button>
  );
}

export function Toolbar(props: { sheet: SheetState }) {
  const sheet = () => props.sheet;
  const selected = () => sheet().props.selected ?? "";
  const offered = (tool: Tool) => tool === "move" || (tool === "box" ? !!sheet().props.onBox : sheet().props.canPencil);
  const message = () => sheet().message() || TOOLS.find(({ tool }) => tool === sheet().tool())?.hint;
  return (
    <div class="sheet-toolbar">
      <For each={TOOLS.filter(({ tool }) => offered(tool))}>
        {({ tool, name }) => (
          <IconButton icon={tool} name={name} pressed={sheet().tool() === tool} onClick={() => sheet().setTool(tool)} />
        )}
      </For>
      <Show when={sheet().props.canPencil}>
        <span class="sheet-divider" />
        <IconButton
          icon="rub"
          name="Rub out (Alt+R)"
          disabled={!sheet().pencil.hasPencil(selected())}
          onClick={() => sheet().pencil.rubOut(selected())}
        />
        <IconButton
          icon="undo"
          name="Undo pencil (Alt+Z)"
          disabled={!sheet().pencil.canUndo()}
          onClick={sheet().pencil.undo}
        />
        <IconButton
          icon="redo"
          name="Redo pencil (Alt+Shift+Z)"
          disabled={!sheet().pencil.canRedo()}
          onClick={sheet().pencil.redo}
        />
      </Show>
      <p class="sheet-message" role="status">
        {message()}
      </p>
      <Crossings sheet={sheet()} />
      <IconButton icon="out" name="Zoom out (Alt+-)" onClick={() => sheet().viewport.zoom(1 / ZOOM_STEP)} />
      <IconButton icon="in" name="Zoom in (Alt+=)" onClick={() => sheet().viewport.zoom(ZOOM_STEP)} />
      <Button
        label={sheet().props.replaying ? "Follow the replay" : sheet().viewport.following() ? "Now" : "Return to now"}
        class="sheet-now-button"
        classList={{ away: !sheet().viewport.following() }}
        title="Alt+N"
        onClick={() => sheet().viewport.returnToNow()}
      />
    </div>
  );
}
