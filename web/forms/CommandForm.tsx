import { createEffect, createMemo, onCleanup } from "solid-js";
import { attempt, Refusal } from "#shared/record/refusal.ts";
import { type Inked, useWorkplace } from "../desk/workplace.ts";
import { Form, type FormProps } from "./Form.tsx";

export interface CommandFormProps extends Omit<FormProps, "onSubmit" | "refusal"> {
  diagram: string;
  command: string;
  /** The request, from what is typed. It may throw a `Refusal`. */
  body(): object;
  /** Makes it a fact, which is queued under these words when there is no connection. */
  fact?: string;
  /** Draws what the command would create on the sheet, and lights up what it conflicts with. */
  draws?: boolean;
  /** What follows. Without it the form beside the sheet closes. `inked` is missing if the fact was queued. */
  onDone?(inked: Inked | undefined): void;
}

/** A form that tries its command against the server's own rules at every key, and sends it on Enter. */
export function CommandForm(props: CommandFormProps) {
  const workplace = useWorkplace();
  const trial = createMemo(() => attempt(() => workplace.trial(props.diagram, props.command, props.body())));
  /** A form is not scolded for being unfinished until it is sent. */
  const ruleBroken = () => {
    const tried = trial();
    return tried instanceof Refusal && tried.status !== 422 ? tried : undefined;
  };

  createEffect(() => {
    if (!props.draws) return;
    const [tried, diagram] = [trial(), props.diagram];
    workplace.setDraft(
      tried instanceof Refusal ? { diagram, conflicts: tried.extras.conflicts } : { diagram, ...tried },
    );
    onCleanup(() => workplace.setDraft(undefined));
  });

  async function send() {
    const { diagram, command, fact, onDone = workplace.closeForm } = props;
    const body = props.body();
    const answer = await (fact
      ? workplace.report(diagram, command, body, fact)
      : workplace.send(diagram, command, body));
    if (answer instanceof Refusal) return answer;
    return onDone(answer === "queued" ? undefined : answer);
  }

  return <Form {...props} refusal={ruleBroken()} onSubmit={send} />;
}
