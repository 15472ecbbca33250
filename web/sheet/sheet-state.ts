import { type Accessor, createMemo, createSignal, onCleanup } from "solid-js";
import type { MarkGroup } from "#shared/drawing/mark.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import { createPeers } from "./peers.ts";
import { createPencilEditor } from "./pencil-editor.ts";
import type { SheetProps } from "./sheet-props.ts";
import { createViewport } from "./viewport.ts";

export type Tool = "move" | "box" | "line" | "note";

const MESSAGE_LASTS_MS = 8000;

/** The state that the parts of one sheet share. */
export function createSheetState(props: SheetProps, size: Accessor<{ width: number; height: number }>) {
  const [message, setMessage] = createSignal("");
  let fading: ReturnType<typeof setTimeout> | undefined;
  onCleanup(() => clearTimeout(fading));
  function say(text: string): void {
    setMessage(text);
    clearTimeout(fading);
    fading = setTimeout(() => setMessage(""), MESSAGE_LASTS_MS);
  }

  const viewport = createViewport(props, size);
  const pencil = createPencilEditor(props, say);
  const peers = createPeers(props);
  const [tool, setTool] = createSignal<Tool>("move");
  /** What the pointer is drawing. The sketch replaces any group with the same id. */
  const [sketch, setSketch] = createSignal<MarkGroup>();
  /** The note that is being typed. */
  const [noting, setNoting] = createSignal<{ at: Spot; id?: string; text?: string }>();
  const [crossingsOpen, setCrossingsOpen] = createSignal(false);

  const groups = createMemo(() => [...new Set([...props.groups, ...pencil.groups()])]);
  const byId = createMemo(() => {
    const things = new Map<string | undefined, MarkGroup[]>();
    for (const group of groups()) things.set(group.id, [...(things.get(group.id) ?? []), group]);
    return things;
  });
  const groupsOf = (id: string | undefined) => byId().get(id) ?? [];
  // A thing with no marks on this sheet dims nothing.
  const spotlight = createMemo(() => groupsOf(props.spotlight).find((group) => group.marks.length > 0)?.id);
  const show = (id: string) => viewport.show(groupsOf(id));

  return {
    props,
    viewport,
    pencil,
    peers,
    groups,
    groupsOf,
    spotlight,
    show,
    message,
    say,
    tool,
    setTool,
    sketch,
    setSketch,
    noting,
    setNoting,
    crossingsOpen,
    setCrossingsOpen,
  };
}

export type SheetState = ReturnType<typeof createSheetState>;

const READING_ORDER = ["ink", "pencil", "planned", "schedule"];

/** All that is known of one thing, with what has happened ahead of what was planned. */
export const sentencesOf = (groups: readonly MarkGroup[]): string[] => [
  ...new Set(
    groups
      .toSorted((a, b) => READING_ORDER.indexOf(a.layer ?? "ink") - READING_ORDER.indexOf(b.layer ?? "ink"))
      .flatMap((group) => group.description || []),
  ),
];
