import type { Component, JSX } from "solid-js";
import type { Order } from "#shared/ledger/command.ts";
import { ActionButton, Button } from "#web/ui/Button.tsx";
import { useWorkplace } from "./workplace.ts";

/** A button that sends one command. */
export function CommandButton(props: { diagram: string; order: Order; primary?: boolean; children: JSX.Element }) {
  const { send } = useWorkplace();
  return <ActionButton {...props} act={() => send(props.diagram, props.order)} />;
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
