import { createEffect, createSignal, onCleanup, Show } from "solid-js";
import { MINUTE_MS } from "#shared/base/units.ts";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";

const POLL_MS = 5 * MINUTE_MS;

/** The page's script has its content's hash in its name, so a page that names another is another release. */
async function isNewReleaseOut(): Promise<boolean> {
  const own = document.querySelector("script[type=module]")?.getAttribute("src");
  const response = await fetch("/index.html", { cache: "no-store" });
  return response.ok && !!own && !(await response.text()).includes(own);
}

/** The page never reloads by itself: the controller may be in the middle of a read-out. */
export function NewRelease() {
  const { status } = useShift();
  const [upgraded, setUpgraded] = createSignal(false);
  const check = () => void isNewReleaseOut().then(setUpgraded, () => undefined);
  createEffect(() => status() === "live" && check());
  const timer = setInterval(check, POLL_MS);
  onCleanup(() => clearInterval(timer));
  return (
    <Show when={upgraded()}>
      <p class="strip warning" role="status">
        <b>Plotline has been upgraded.</b> Reload when you have a moment. Only what is half typed is lost.
        <Button label="Reload" onClick={() => location.reload()} />
      </p>
    </Show>
  );
}
