import { Navigate, Route, Router } from "@solidjs/router";
import { createResource, createSignal, For, Match, Show, Switch } from "solid-js";
import { userCount } from "#web/features/handover/pass-screen.ts";
import { AuthorityCalls } from "#web/features/handover/Takeovers.tsx";
import { SignIn } from "#web/features/sign-in/SignIn.tsx";
import { type SignedIn, signOut, whoIsSignedIn } from "#web/live/session.ts";
import { createShift, ShiftContext } from "#web/live/shift.ts";
import { Home } from "./Home.tsx";
import { Gate, Shell } from "./Shell.tsx";
import { SCREENS } from "./screens.ts";
import "#web/ui/theme.ts";

function SignedInApp(props: { as: SignedIn; onSignOut(): void }) {
  const shift = createShift(props.as.person, props.as.now);
  shift.queue.putReleasesFirst();
  return (
    <ShiftContext.Provider value={shift}>
      <Router
        root={(section) => (
          <Shell onSignOut={props.onSignOut}>
            {section.children}
            <AuthorityCalls />
          </Shell>
        )}
      >
        <Route path="/" component={Home} />
        <For each={SCREENS}>{(screen) => <Route path={screen.path} component={() => <Gate screen={screen} />} />}</For>
        <Route path="*" component={() => <Navigate href="/" />} />
      </Router>
    </ShiftContext.Provider>
  );
}

export function App() {
  const [signedIn, { refetch }] = createResource(userCount, whoIsSignedIn);
  const [leaving, setLeaving] = createSignal(false);

  async function leave() {
    // This closes the connection and its caches, so that nothing is written after they are cleared.
    setLeaving(true);
    await signOut();
    location.assign("/");
  }

  return (
    <Show when={!leaving() && signedIn.state !== "pending"}>
      <Switch fallback={<SignIn onSignedIn={refetch} />}>
        <Match when={signedIn.latest} keyed>
          {(who) => <SignedInApp as={who} onSignOut={leave} />}
        </Match>
      </Switch>
    </Show>
  );
}
