import type { JSX } from "solid-js";
import { Portal } from "solid-js/web";

/** A screen's own words in the bar at the top, so that the sheet can have the rest of the window. */
export const ScreenTitle = (props: { children: JSX.Element }) => (
  <Portal mount={document.getElementById("screen-title") ?? undefined}>{props.children}</Portal>
);
