import { A, useLocation } from "@solidjs/router";
import { type JSX, Show } from "solid-js";

/** One line across the top of whatever screen is open. */
export const CallStrip = (props: {
  tone?: "warning" | "danger";
  words: string;
  more?: string;
  children?: JSX.Element;
}) => (
  <div class={`strip ${props.tone ?? ""}`} role="status">
    <b>{props.words}</b>
    <span>{props.more}</span>
    {props.children}
  </div>
);

export function GoTo(props: { path: string; children: string }) {
  const location = useLocation();
  return (
    <Show when={location.pathname !== props.path}>
      <A class="button primary" href={props.path}>
        {props.children}
      </A>
    </Show>
  );
}

export const ToBoard = () => <GoTo path="/board">Go to the board</GoTo>;
