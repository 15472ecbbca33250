import { createEffect, createMemo, onCleanup, splitProps } from "solid-js";
import { attempt, orThrow, Refusal } from "#shared/base/refusal.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { Receipt } from "#shared/wire/api/route.ts";
import { Form, type FormProps } from "#web/ui/Form.tsx";
import { createFields, given, TextField } from "#web/ui/fields.tsx";
import { DoubtQuestion } from "./DoubtQuestion.tsx";
import { type FormDraft, useWorkplace } from "./workplace.ts";

interface CommandFormProps extends Omit<FormProps, "onSubmit" | "onDone" | "onEdit" | "refusal" | "beneath"> {
  diagram: string;
  /** Makes the request from what is typed. May throw a `Refusal`. */
  order(): Order;
  /** Marks the command as a fact, which is queued under these words when there is no connection. */
  fact?: string;
  /** Draws what the command would create on the sheet, and lights up what it conflicts with. */
  draws?: boolean;
  /** What to draw while the rules refuse the command. */
  plotted?: Pick<FormDraft, "state" | "id">;
  /** Selects what the command has created. */
  selects?: boolean;
  /** Called on success, in place of closing the form. `inked` is missing if the fact was queued. */
  onDone?(inked: Receipt | undefined): void;
}

/** A form that tries its command against the server's own rules at every key, and sends it on Enter. */
export function CommandForm(props: CommandFormProps) {
  const workplace = useWorkplace();
  const trial = createMemo(() => attempt(() => workplace.trial(props.diagram, props.order())));
  /** A missing or malformed field is reported only once the form is sent. What is recorded is not in its own way. */
  const ruleBroken = () => {
    const tried = trial();
    return tried instanceof Refusal && tried.status !== 422 && !props.recorded ? tried : undefined;
  };

  createEffect(() => {
    if (!props.draws || props.recorded) return;
    const tried = trial();
    const { diagram } = props;
    workplace.setDraft(
      tried instanceof Refusal
        ? { diagram, ...props.plotted, conflicts: tried.extras.conflicts }
        : { diagram, ...tried },
    );
    onCleanup(() => workplace.setDraft(undefined));
  });

  /** Made again a minute later, a request with "+60" in it would be a new one, and not the one that is recorded. */
  let sentAndUnedited: Order | undefined;
  function forgetSent() {
    sentAndUnedited = undefined;
  }

  async function send() {
    const { diagram, fact, selects, onDone = workplace.closeForm } = props;
    const order = (props.recorded && sentAndUnedited) || props.order();
    sentAndUnedited = order;
    const answer = orThrow(await (fact ? workplace.report(diagram, order, fact) : workplace.send(diagram, order)));
    const inked = answer === "queued" ? undefined : answer;
    onDone(inked);
    if (selects) workplace.select(inked?.id);
  }

  const [, formProps] = splitProps(props, ["onDone"]);
  return (
    <Form
      {...formProps}
      refusal={ruleBroken()}
      onSubmit={send}
      onEdit={forgetSent}
      beneath={(refusal, dismiss) => <DoubtQuestion diagram={props.diagram} refusal={refusal()} onOutdated={dismiss} />}
    />
  );
}

/** For striking through and cancelling, which each leave their reason on the record (manual 2.1). */
export function ReasonForm(props: {
  diagram: string;
  order(reason: string | undefined): Order;
  about: string;
  submit: string;
}) {
  const { values, bind } = createFields({ reason: "" });
  return (
    <CommandForm diagram={props.diagram} submit={props.submit} order={() => props.order(given(values.reason))}>
      <p>{props.about}</p>
      <TextField label="Reason" {...bind("reason")} />
    </CommandForm>
  );
}
