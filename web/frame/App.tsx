import { Navigate, Route, Router } from "@solidjs/router";
import { createResource, createSignal, For, Match, Show, Switch } from "solid-js";
import { screenTurn } from "../handover/pass-screen.ts";
import { sendReleasesFirst } from "../handover/release-lock.ts";
import { AuthorityCalls } from "../handover/Takeovers.tsx";
import { createShift, ShiftContext } from "../live/shift.ts";
import { SignIn } from "../sign-in/SignIn.tsx";
import { type SignedIn, signOut, whoIsSignedIn } from "../sign-in/session.ts";
import { Frame, Gate } from "./Frame.tsx";
import { Home } from "./Home.tsx";
import { SCREENS } from "./screens.ts";
import "./theme.ts";

function Signed(props: { as: SignedIn; onSignOut(): void }) {
  const shift = createShift(props.as.person, props.as.now);
  sendReleasesFirst(shift);
  return (
    <ShiftContext.Provider value={shift}>
      <Router
        root={(section) => (
          <Frame onSignOut={props.onSignOut}>
            {section.children}
            <AuthorityCalls />
          </Frame>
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
  const [signedIn, { refetch }] = createResource(screenTurn, whoIsSignedIn);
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
          {(who) => <Signed as={who} onSignOut={leave} />}
        </Match>
      </Switch>
    </Show>
  );
}
