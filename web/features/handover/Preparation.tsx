import { Index, Match, Show, Switch } from "solid-js";
import { findingsOn } from "#shared/handover/walk.ts";
import { digestOf } from "#shared/ledger/entry.ts";
import { awaitsAuthority } from "#shared/model/handover.ts";
import { order } from "#shared/railway/commands.ts";
import { SignatureForm, type Signed } from "#web/features/sign-in/SignatureForm.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { type Participation, setGuest, sharesScreen } from "./participation.ts";
import { StepButton } from "./StepButton.tsx";

/** Manual 3.8.1: what Plotline can check for itself. Each row leads to the thing to mend. */
function Findings(props: Participation) {
  const { situation, select, minute } = useWorkplace();
  const findings = () => findingsOn({ ...situation(props.diagram), now: minute() }, props.handover.areas);
  return (
    <>
      <ul class="rows handover-findings" aria-label="To mend">
        <Index each={findings()} fallback={<li>Plotline finds nothing to mend.</li>}>
          {(finding) => (
            <li>
              <button type="button" class="row" disabled={!finding().about} onClick={() => select(finding().about)}>
                <span class="grow">{finding().text}</span>
                <Show when={finding().about}>
                  <small>Show</small>
                </Show>
              </button>
            </li>
          )}
        </Index>
      </ul>
      <p class="muted">
        {findings().length > 0 && "What you leave is briefed. "}
        Check yourself that shunts and the work of trains are on the sheet.
      </p>
    </>
  );
}

/** Manual 3.9.1, 3.9.2. */
const BookOn = () => (
  <ul class="lines">
    <li>I have checked the BIE summary, new bulletins and rule alerts.</li>
    <li>My Train Control systems are on and working.</li>
    <li>I can see this sheet and the signalling panel.</li>
  </ul>
);

/** The incoming controller shows who they are at the outgoing one's screen, so that their steps bear their name. */
export function GuestSignIn(props: Participation) {
  const { send } = useWorkplace();
  async function join({ token }: Signed) {
    const { id: handover, prepared } = props.handover;
    if (token) setGuest({ handover, token });
    return prepared.incoming ? undefined : send(props.diagram, order("confirm-preparation", { handover }), token);
  }
  return (
    <SignatureForm
      user={props.handover.incoming.user}
      digest={digestOf({ joins: props.handover.id })}
      submit={`${props.handover.incoming.name}: I am ready`}
      onSigned={join}
    />
  );
}

export function Preparation(props: Participation) {
  const ready = () => !!props.handover.prepared[props.side];
  const other = () => (props.side === "outgoing" ? "incoming" : "outgoing");
  return (
    <Switch>
      <Match when={ready() && awaitsAuthority(props.handover)}>
        <p class="handover-wait" role="status">
          Waiting for a Network Control Manager to authorise this. It is on their screen: telephone them too.
        </p>
      </Match>
      <Match when={ready() && sharesScreen(props)}>
        <h3>{props.handover.incoming.name} books on</h3>
        <BookOn />
        <GuestSignIn {...props} />
      </Match>
      <Match when>
        <h3>{props.side === "outgoing" ? "Preparation" : "Book on"}</h3>
        <Show when={props.side === "outgoing"} fallback={<BookOn />}>
          <Findings {...props} />
        </Show>
        <StepButton
          {...props}
          order={order("confirm-preparation", { handover: props.handover.id })}
          by={ready() ? other() : props.side}
          waitsTo="prepare"
        >
          I am ready
        </StepButton>
      </Match>
    </Switch>
  );
}
