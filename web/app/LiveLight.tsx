import { For, Show } from "solid-js";
import type { ConnectionStatus } from "#client/sync/connection.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { NewRelease } from "./NewRelease.tsx";

const WORDS: Record<ConnectionStatus, string> = {
  connecting: "Connecting",
  live: "Live",
  "out-of-date": "Out of date",
  offline: "Offline",
  "signed-out": "Signed out",
};

export function LiveLight() {
  const { status, unsavedPencil } = useShift();
  return (
    <span class="live-light" data-status={status()} role="status" aria-label="Connection">
      {status() === "live" && unsavedPencil() > 0 ? "Saving" : WORDS[status()]}
    </span>
  );
}

/** Says across the screen that it cannot be trusted, and lists what it has not been able to send. */
export function OutOfDate() {
  const { status, unsent, queue } = useShift();
  const waiting = () => unsent().flatMap(({ refused, label }) => (refused ? [] : label));
  return (
    <>
      <NewRelease />
      <Show when={status() === "offline" || status() === "out-of-date"}>
        <p class="strip warning" role="alert">
          <b>This screen may be out of date.</b> Times, notes and pencil are kept, and sent when the server is back.
          Authorities go on paper until then.
        </p>
      </Show>
      <Show when={waiting().length > 0}>
        <p class="strip warning" role="status">
          <b>Not sent yet ({waiting().length}):</b>
          <span class="clipped">{waiting().toReversed().join(" · ")}</span>
        </p>
      </Show>
      <For each={unsent().filter(({ refused }) => refused)}>
        {(fact) => (
          <p class="strip danger" role="alert">
            <b>Not recorded: {fact.label}.</b> {fact.refused}
            <Button label="Dismiss" onClick={() => queue.dismiss(fact)} />
          </p>
        )}
      </For>
    </>
  );
}
