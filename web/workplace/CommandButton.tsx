import type { JSX } from "solid-js";
import type { Order } from "#shared/ledger/command.ts";
import { ActionButton } from "#web/ui/ActionButton.tsx";
import { useWorkplace } from "./workplace.ts";

/** A button that sends one command. */
export function CommandButton(props: { diagram: string; order: Order; primary?: boolean; children: JSX.Element }) {
  const { send } = useWorkplace();
  return <ActionButton {...props} act={() => send(props.diagram, props.order)} />;
}
