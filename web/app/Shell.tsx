import { A } from "@solidjs/router";
import { createSignal, ErrorBoundary, For, type JSX, Match, Show, Switch } from "solid-js";
import { Dynamic } from "solid-js/web";
import { clockTimeWithSeconds } from "#shared/base/time/days.ts";
import { DeskCalls } from "#web/features/ncm/DeskCalls.tsx";
import { SignInForm } from "#web/features/sign-in/SignIn.tsx";
import { useShift } from "#web/live/shift.ts";
import { Button } from "#web/ui/Button.tsx";
import { Dialog } from "#web/ui/Dialog.tsx";
import icon from "#web/ui/icon.svg";
import { theme, toggleTheme } from "#web/ui/theme.ts";
import type { Screen } from "#web/workplace/feature.ts";
import { HandoverCalls } from "./HandoverCalls.tsx";
import { LiveLight, OutOfDate } from "./LiveLight.tsx";
import { SignOut } from "./SignOut.tsx";
import { SCREENS } from "./screens.ts";
import "./shell.css";

const Notice = (props: { children: JSX.Element }) => <div class="screen-notice stack">{props.children}</div>;

/** Shows a screen to those who may use it, once it has what it needs. */
export function Gate(props: { screen: Screen }) {
  const { edition, can } = useShift();
  return (
    <Switch fallback={<Notice>{edition.refusal()?.message ?? "Loading…"}</Notice>}>
      <Match when={!can(props.screen.permission)}>
        <Notice>This screen is not for your role.</Notice>
      </Match>
      <Match when={edition.value() || props.screen.beforeNetwork}>
        <Dynamic component={props.screen.View} />
      </Match>
      <Match when={edition.refusal()?.code === "no-network"}>
        <Notice>
          <p>This installation has no railway yet.</p>
          <Show when={can("administer")} fallback={<p>It appears here once an administrator has imported it.</p>}>
            <A href="/admin" class="button primary">
              Set up your railway
            </A>
          </Show>
        </Notice>
      </Match>
    </Switch>
  );
}

function Broken(props: { error: unknown }) {
  reportError(props.error);
  return (
    <Notice>
      <p role="alert">This screen has failed, and is not showing the railway. Nothing that was saved is lost.</p>
      <Button label="Reload" class="primary" onClick={() => location.reload()} />
    </Notice>
  );
}

/** What every screen has around it. */
export function Shell(props: { children: JSX.Element; onSignOut(): void }) {
  const { me, now, zone, status, connection, can } = useShift();
  const [leaving, setLeaving] = createSignal(false);
  return (
    <div class="frame column">
      <header class="top-bar">
        <img src={icon} alt="Plotline" width="22" height="22" />
        <nav aria-label="Screens">
          <For each={SCREENS.filter(({ title, permission }) => title && can(permission))}>
            {(screen) => <A href={screen.path}>{screen.title}</A>}
          </For>
        </nav>
        <div id="screen-title" />
        <time class="clock">{clockTimeWithSeconds(now(), zone())}</time>
        <LiveLight />
        <span class="user">{me.name}</span>
        <Button label={theme() === "day" ? "Night" : "Day"} class="plain" onClick={toggleTheme} />
        <Button label="Sign out" class="plain" onClick={() => setLeaving(true)} />
      </header>
      <OutOfDate />
      <HandoverCalls />
      <DeskCalls />
      <main>
        <ErrorBoundary fallback={(error) => <Broken error={error} />}>{props.children}</ErrorBoundary>
      </main>
      <Show when={leaving()}>
        <SignOut onSignOut={props.onSignOut} onStay={() => setLeaving(false)} />
      </Show>
      <Show when={status() === "signed-out"}>
        <Dialog title="Your sign-in has ended">
          <p>Your work is kept, and is sent when you sign in again.</p>
          <SignInForm user={me.user} onSignedIn={() => connection.resume()} />
          <Button label="Sign in as someone else" onClick={() => setLeaving(true)} />
        </Dialog>
      </Show>
    </div>
  );
}
