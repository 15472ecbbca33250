import { type Component, type JSX, Show } from "solid-js";
import { timeText } from "#shared/base/time/days.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import { order } from "#shared/railway/commands.ts";
import { isYetToCommence, mayCountersign } from "#shared/subjects/authorities/next-steps.ts";
import { areasStillOccupied, moreTimeAsked } from "#shared/subjects/authorities/occupancy/more-time.ts";
import { isBlocked } from "#shared/subjects/authorities/rules/blocked.ts";
import { Button } from "#web/ui/Button.tsx";
import { CommandButton, FormButton } from "#web/workplace/buttons.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { SubstituteBlockingForm } from "./blocking-forms.tsx";
import { ClearForm } from "./ClearForm.tsx";
import { CommenceForm } from "./CommenceForm.tsx";
import { ExtendForm } from "./ExtendForm.tsx";
import { InstructionForm } from "./InstructionForm.tsx";
import { type OnDiagram, ownAreas } from "./on-screen.ts";
import { PermitForm } from "./PermitForm.tsx";
import { openReadOut } from "./ReadOut.tsx";
import { SwaForm } from "./SwaForm.tsx";
import { AddresseeCallForm, StrikeCallForm, WithdrawForm } from "./step-forms.tsx";
import { WarrantForm } from "./WarrantForm.tsx";

/** The form that prepares an authority to cancel this one, for the kinds that are reissued. */
function reissue({ diagram, authority }: OnDiagram): (() => JSX.Element) | undefined {
  const start = { diagram, typed: "" };
  switch (authority.kind) {
    case "warrant":
      return () => <WarrantForm {...start} cancels={authority} />;
    case "permit":
      return () => <PermitForm {...start} cancels={authority} />;
    case "swa":
      return () => <SwaForm {...start} cancels={authority} />;
    case "instruction":
      return () => <InstructionForm {...start} cancels={authority} />;
    default:
      return undefined;
  }
}

const ClearSelected = (props: OnDiagram) => (
  <ClearForm diagram={props.diagram} selected={props.authority.id} typed="" />
);

/** The buttons of an authority's own controller. */
function ControllerSteps(props: { on: OnDiagram }) {
  const workplace = useWorkplace();
  const Step = (step: { title: string; Form: Component<OnDiagram>; class?: string }) => (
    <FormButton {...step} given={props.on} />
  );
  const authority = () => props.on.authority;
  return (
    <Show
      when={authority().issued}
      fallback={
        <>
          <Button
            label="Read out"
            class="primary"
            onClick={() => openReadOut(workplace, props.on.diagram, authority().id)}
          />
          <Step title="Non-issue" Form={WithdrawForm} />
        </>
      }
    >
      <Show when={isYetToCommence(authority())}>
        <Step title="Commence" class="primary" Form={CommenceForm} />
      </Show>
      <Step title="Report clear" class={isYetToCommence(authority()) ? undefined : "primary"} Form={ClearSelected} />
      <Show when={authority().movement === "proceeds" || !authority().addressee.train}>
        <Step title="Call" Form={AddresseeCallForm} />
      </Show>
      <Show when={authority().calls.length > 0}>
        <Step title="Strike a call" Form={StrikeCallForm} />
      </Show>
      <Show when={authority().kind === "occupancy"}>
        <Step title="Extend" Form={ExtendForm} />
      </Show>
      <Show when={isBlocked(authority())}>
        <Step title="Substitute blocking" Form={SubstituteBlockingForm} />
      </Show>
      <Show when={reissue(props.on)}>
        <Step title="Reissue" Form={(on) => reissue(on)?.()} />
      </Show>
      <Show when={authority().kind === "swa"}>
        <Step title="Withdraw" Form={WithdrawForm} />
      </Show>
    </Show>
  );
}

/** What the user may do next about an open authority. */
export function NextSteps(props: { on: OnDiagram }) {
  const workplace = useWorkplace();
  const authority = () => props.on.authority;
  const own = () => ownAreas(workplace, props.on);
  function timeToAgree() {
    const asked = moreTimeAsked(authority());
    const occupied = asked ? areasStillOccupied(authority(), workplace.situation(props.on.diagram)) : [];
    return occupied.some(({ id }) => own().includes(id) && !asked?.agreed.includes(id)) ? asked?.clearBy : undefined;
  }
  const Step = (step: {
    command: "agree-authority" | "countersign-authority" | "release-reservation";
    primary?: boolean;
    children: string;
  }) => (
    <CommandButton diagram={props.on.diagram} order={order(step.command, { authority: authority().id })} {...step} />
  );
  return (
    <div class="buttons">
      <Show when={own().some((area) => authority().awaiting.includes(area))}>
        <Step command="agree-authority" primary>
          Agree
        </Step>
      </Show>
      <Show when={timeToAgree()}>
        {(clearBy) => (
          <CommandButton
            diagram={props.on.diagram}
            order={order("agree-extension", { authority: authority().id, clearBy: toInstantText(clearBy()) })}
            primary
          >
            Agree to {timeText(clearBy(), workplace.minute(), workplace.network().timeZone)}
          </CommandButton>
        )}
      </Show>
      <Show when={mayCountersign(workplace.me, authority())}>
        <Step command="countersign-authority" primary>
          Countersign
        </Step>
      </Show>
      <Show when={own().length > 0}>
        <Show when={!authority().home} fallback={<Step command="release-reservation">Release, if it has ended</Step>}>
          <ControllerSteps on={props.on} />
        </Show>
      </Show>
    </div>
  );
}
