import { type Component, Show } from "solid-js";
import { Refusal } from "#shared/base/refusal.ts";
import type { Order } from "#shared/ledger/command.ts";
import { ActionButton, type ActionButtonProps, Button } from "#web/ui/Button.tsx";
import { DoubtQuestion } from "./DoubtQuestion.tsx";
import { useWorkplace } from "./workplace.ts";

/** A button that sends one command. Once a refusal's question is answered the command is judged again, but not sent. */
export function CommandButton(props: Omit<ActionButtonProps, "act" | "beneath"> & { diagram: string; order: Order }) {
  const { send, trial } = useWorkplace();
  function stillRefused() {
    const tried = trial(props.diagram, props.order);
    return tried instanceof Refusal ? tried : undefined;
  }
  return (
    <ActionButton
      {...props}
      act={() => send(props.diagram, props.order)}
      beneath={(refusal, replace) => (
        <Show when={refusal()}>
          <DoubtQuestion diagram={props.diagram} refusal={refusal()} onOutdated={() => replace(stillRefused())} />
        </Show>
      )}
    />
  );
}

/** Opens `Form` beside the sheet. The form may outlive the selection, so it gets a copy of `given` as it is at the click. */
export function FormButton<Given extends object>(props: {
  title: string;
  /** By default, the title and an ellipsis. */
  label?: string;
  class?: string;
  Form: Component<Given>;
  given: NoInfer<Given>;
}) {
  const { openForm } = useWorkplace();
  function open() {
    const { title, Form } = props;
    const given = { ...props.given };
    openForm(title, () => <Form {...given} />);
  }
  return <Button label={props.label ?? `${props.title}…`} class={props.class} onClick={open} />;
}
