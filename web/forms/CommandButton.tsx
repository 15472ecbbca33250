import { createSignal, type JSX } from "solid-js";
import { Refusal } from "#shared/record/refusal.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { RefusalNote } from "./RefusalNote.tsx";

/** A button that sends one command, and shows a refusal beside itself. */
export function CommandButton(props: {
  diagram: string;
  command: string;
  body: object;
  primary?: boolean;
  children: JSX.Element;
}) {
  const workplace = useWorkplace();
  const [busy, setBusy] = createSignal(false);
  const [refusal, setRefusal] = createSignal<Refusal>();
  async function send({ detail: clicks }: MouseEvent) {
    // Another button may take this one's place, and the second half of a double click would then ink that too.
    if (busy() || clicks > 1) return;
    setBusy(true);
    const answer = await workplace.send(props.diagram, props.command, props.body);
    setRefusal(answer instanceof Refusal ? answer : undefined);
    setBusy(false);
  }
  return (
    <>
      <button type="button" classList={{ primary: props.primary }} aria-busy={busy()} onClick={send}>
        {props.children}
      </button>
      <RefusalNote refusal={refusal()} />
    </>
  );
}
