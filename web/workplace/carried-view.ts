import { createEffect, on, onCleanup } from "solid-js";
import type { Instant } from "#shared/base/units.ts";
import type { SheetHandle } from "#web/sheet/sheet-props.ts";

/** Where a desk was looking. */
interface DeskView {
  view: { start: Instant; end: Instant } | undefined;
  selected: string | undefined;
  /** The last thing that the sheet moved to. */
  shown: string | undefined;
}

let current: (() => DeskView) | undefined;
let carried: (DeskView & { from: () => DeskView }) | undefined;

/** The next desk to open starts with the present desk's view. For when the screen passes to another user. */
export function carryViewOver(): void {
  carried = current && { ...current(), from: current };
}

export function trackView(place: () => DeskView, sheet: () => SheetHandle | undefined, select: (id?: string) => void) {
  current = place;
  onCleanup(() => {
    if (current === place) current = undefined;
  });
  // A sheet reports its view once it has a size.
  createEffect(
    on(
      () => place().view,
      (view) => {
        // The desk that is closing stays on screen until the next user has been fetched.
        if (!view || !carried || carried.from === place) return;
        const { view: was, selected, shown } = carried;
        carried = undefined;
        select(selected);
        if (shown) sheet()?.show(shown);
        if (was) sheet()?.showTime(was.start + (was.end - was.start) / 3);
      },
    ),
  );
}
