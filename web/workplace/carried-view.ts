import { createEffect, on, onCleanup } from "solid-js";
import type { Instant } from "#shared/base/units.ts";
import type { SheetHandle } from "#web/sheet/sheet-props.ts";

/** Where a desk was looking. */
interface Place {
  view: { start: Instant; end: Instant } | undefined;
  selected: string | undefined;
  /** The last thing that the sheet moved to. */
  shown: string | undefined;
}

let current: (() => Place) | undefined;
let carried: Place | undefined;

/** The next desk to open starts where this one is. For when the screen passes to another user. */
export function keepPlace(): void {
  carried = current?.();
}

export function holdPlace(place: () => Place, sheet: () => SheetHandle | undefined, select: (id?: string) => void) {
  current = place;
  onCleanup(() => {
    if (current === place) current = undefined;
  });
  // A sheet reports its view once it has a size.
  createEffect(
    on(
      () => place().view,
      (view) => {
        if (!view || !carried) return;
        const { view: was, selected, shown } = carried;
        carried = undefined;
        select(selected);
        if (shown) sheet()?.show(shown);
        if (was) sheet()?.showTime(was.start + (was.end - was.start) / 3);
      },
    ),
  );
}
