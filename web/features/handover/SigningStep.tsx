import { For, Match, Show, Switch } from "solid-js";
import { Refusal } from "#shared/base/refusal.ts";
import { termsOf } from "#shared/handover/sign-off.ts";
import type { Walk } from "#shared/handover/walk.ts";
import type { Side } from "#shared/model/handover.ts";
import { order } from "#shared/railway/commands.ts";
import { SignatureForm, type Signed } from "#web/features/sign-in/SignatureForm.tsx";
import { CommandButton } from "#web/workplace/buttons.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { ByNumber } from "./ItemCard.tsx";
import { type Participation, setGuest, sharesScreen } from "./participation.ts";
import { passScreen } from "./pass-screen.ts";
import { onStepKey } from "./StepButton.tsx";

export function SigningStep(props: Participation & { walk: Walk }) {
  const { send, held } = useWorkplace();
  const takeover = () => props.handover.process === "takeover";
  const signer = (): Side => (props.walk.signed || takeover() ? "incoming" : "outgoing");
  const outgoing = () => props.handover.outgoing.name;
  const heading = () => {
    if (takeover()) return "All is checked";
    if (!props.walk.signed) return "All is briefed and repeated back";
    return `${outgoing()} has signed off${props.handover.signedOff?.spoken ? " by voice" : ""}`;
  };
  let place: HTMLDivElement | undefined;
  onStepKey(() => place?.querySelector<HTMLElement>("input, button")?.focus());

  async function sign(side: Side, { fields, token }: Signed) {
    const { diagram, handover } = props;
    const keepsSome = held().some((area) => !handover.areas.includes(area));
    const command = side === "outgoing" ? "sign-off" : "accept-handover";
    const answer = await send(diagram, order(command, { handover: handover.id, ...fields }), token);
    if (answer instanceof Refusal || !token) return answer;
    setGuest();
    return keepsSome ? answer : passScreen(token);
  }

  return (
    <div ref={place} class="stack">
      <h3>{heading()}</h3>
      <ByNumber items={props.walk.items} />
      <For each={props.walk.items.filter(({ stage }) => stage !== "done")}>
        {(item) => <p class="caution">Since the sign-off: {`${item.kind} ${item.title}. ${item.lines.join(" ")}`}</p>}
      </For>
      <Switch fallback={<p class="handover-wait">Waiting for {props.handover[signer()].name} to sign.</p>}>
        <Match when={props.handover.apart && signer() === "outgoing"}>
          <p>
            Enter anything else that {outgoing()} states with the usual forms. It comes up here to be repeated back.
            Then ask them to sign off on the call.
          </p>
          <CommandButton
            primary
            diagram={props.diagram}
            order={order("record-spoken-sign-off", { handover: props.handover.id })}
          >
            {outgoing()} has signed off by voice
          </CommandButton>
        </Match>
        <Match when={(signer() === props.side || sharesScreen(props)) && signer()} keyed>
          {(side) => (
            <>
              <Show when={sharesScreen(props)}>
                <b>{props.handover[side].name} signs</b>
              </Show>
              <SignatureForm
                user={props.handover[side].user}
                digest={termsOf(props.handover, props.walk).digest}
                submit={side === "outgoing" ? "Sign off" : "Sign and take control"}
                onSigned={(signed) => sign(side, signed)}
              />
            </>
          )}
        </Match>
      </Switch>
    </div>
  );
}
