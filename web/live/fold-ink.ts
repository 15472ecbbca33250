import { batch, createSignal, onCleanup } from "solid-js";
import type { InkSnapshot } from "#client/sync/ink-room.ts";
import type { OpenInk } from "#client/sync/open-room.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import { fold, OPEN_DAY, UnknownEntry } from "#shared/ledger/reducer.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { COMMANDS, diagramReducer } from "#shared/railway/commands.ts";
import { watch } from "./watch.ts";

const NEWER_RELEASE = "Plotline has been upgraded, and this page cannot show the latest entries. Reload it.";

const isKnown = ({ command }: Entry) => command === OPEN_DAY || COMMANDS.has(command);

/** A day's ink, folded as it comes. Each entry is folded once, here or in the snapshot that the server gave. */
export function foldInk(ink: OpenInk) {
  onCleanup(() => ink.close());
  const [state, setState] = createSignal<DiagramState>();
  const [lastEntry, setLastEntry] = createSignal(0);
  const [unreadable, setUnreadable] = createSignal<string>();
  const error = watch(ink.error);
  let folded = 0;
  let current = diagramReducer.empty();
  /** The snapshot on show, until the entries have arrived to confirm it. */
  let unproven: InkSnapshot | undefined;

  function show(next: DiagramState, count: number, n: number) {
    current = next;
    folded = count;
    batch(() => {
      setState(next);
      setLastEntry(n);
    });
  }

  function catchUp() {
    if (!ink.loaded.value || ink.entries.length < folded) return;
    if (unproven && !(ink.entries[folded - 1]?.hash === unproven.hash && ink.entries.every(isKnown))) folded = 0;
    unproven = undefined;
    const fresh = ink.entries.slice(folded);
    if (fresh.length === 0) return;
    try {
      show(fold(diagramReducer, current, fresh), ink.entries.length, fresh.at(-1)?.n ?? 0);
    } catch (fault) {
      if (!(fault instanceof UnknownEntry)) throw fault;
      setUnreadable(NEWER_RELEASE);
    }
  }

  ink.onSnapshot((snapshot) => {
    if (ink.loaded.value) return;
    unproven = snapshot;
    show({ ...diagramReducer.empty(), ...snapshot.state }, snapshot.count, snapshot.n);
  });
  ink.onEntries(catchUp);
  onCleanup(ink.loaded.subscribe(catchUp));
  ink.onReset(() => {
    folded = 0;
    unproven = undefined;
    batch(() => {
      setState();
      setLastEntry(0);
    });
  });
  catchUp();
  return { state, lastEntry, fault: () => unreadable() ?? error(), fetchEntries: ink.fetchEntries };
}
