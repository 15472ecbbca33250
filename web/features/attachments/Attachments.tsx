import { For, Show, untrack } from "solid-js";
import { dayName } from "#shared/base/time/days.ts";
import { order } from "#shared/railway/commands.ts";
import { type Attachment, KIND_NAMES } from "#shared/subjects/attachments/state.ts";
import { attachFile } from "#shared/subjects/attachments/subject.ts";
import { Button } from "#web/ui/Button.tsx";
import { CommandButton } from "#web/workplace/buttons.tsx";
import { ReasonForm } from "#web/workplace/CommandForm.tsx";
import { useWorkplace, type Workplace } from "#web/workplace/workplace.ts";
import { AttachForm } from "./AttachForm.tsx";
import { AttachmentView } from "./AttachmentView.tsx";
import { inChargeOf } from "./in-charge.ts";

interface OnSheet {
  diagram: string;
  attachment: Attachment;
}

/** What is in effect first, then the newest. */
export const attachmentsOn = ({ diagrams }: Workplace): OnSheet[] =>
  diagrams()
    .flatMap(({ id, state }) => Object.values(state().attachments).map((attachment) => ({ diagram: id, attachment })))
    .sort(({ attachment: a }, { attachment: b }) => Number(b.inEffect) - Number(a.inEffect) || b.at - a.at);

function summaryOf({ shift }: Workplace, { kind, inEffect, struck, at, by }: Attachment): string {
  const day = shift.dayAt(at);
  const when = `${day === shift.today() ? "" : `${dayName(day)} `}${shift.clock(at)}`;
  const standing = struck ? `, struck through: ${struck.reason}` : inEffect ? ", in effect" : "";
  return `${KIND_NAMES[kind]}${standing}. ${when}, ${by}`;
}

function Opened(props: OnSheet) {
  const workplace = useWorkplace();
  const { diagram, id, title } = untrack(() => ({ diagram: props.diagram, ...props.attachment }));
  const now = () => workplace.situation(diagram).state.attachments[id] ?? props.attachment;
  const strike = () =>
    workplace.openForm("Strike through", () => (
      <ReasonForm
        diagram={diagram}
        order={(reason) => order("strike-attachment", { attachment: id, reason })}
        about={title}
        submit="Strike through"
      />
    ));
  return (
    <>
      <p class="muted">{summaryOf(workplace, now())}</p>
      <AttachmentView diagram={diagram} attachment={props.attachment} />
      <Show when={!now().struck && inChargeOf(workplace, diagram)}>
        <div class="buttons">
          <CommandButton
            diagram={diagram}
            order={order("mark-attachment", { attachment: id, inEffect: !now().inEffect })}
          >
            {now().inEffect ? "No longer in effect" : "Put in effect"}
          </CommandButton>
          <Button label="Strike through" class="plain" onClick={strike} />
        </div>
      </Show>
    </>
  );
}

const show = (workplace: Workplace, one: OnSheet) =>
  workplace.openForm(one.attachment.title, () => <Opened {...one} />);

/** A handover selects each item as it is briefed, which puts the file one click away. */
export function AttachmentDetails(props: { id: string }) {
  const workplace = useWorkplace();
  return (
    <Show when={attachmentsOn(workplace).find(({ attachment }) => attachment.id === props.id)}>
      {(one) => (
        <div class="stack">
          <h3>{one().attachment.title}</h3>
          <p class="muted">{summaryOf(workplace, one().attachment)}</p>
          <div class="buttons">
            <Button label="Show it" onClick={() => show(workplace, one())} />
          </div>
        </div>
      )}
    </Show>
  );
}

export function Attachments() {
  const workplace = useWorkplace();
  function attach() {
    const ids = workplace.diagrams().map(({ id }) => id);
    const diagram = ids.find((id) => inChargeOf(workplace, id)) ?? ids[0];
    if (diagram) workplace.openForm("Attach a file", () => <AttachForm diagram={diagram} typed="" />);
  }
  // Rows are kept by attachment, so that one does not lose the focus whenever something else is inked.
  const listed = () => attachmentsOn(workplace).map(({ attachment }) => attachment);
  function open(attachment: Attachment) {
    const one = attachmentsOn(workplace).find((other) => other.attachment.id === attachment.id);
    if (one) show(workplace, one);
  }
  return (
    <div class="attachments">
      <ul class="rows">
        <For each={listed()} fallback={<li class="muted">Nothing is attached.</li>}>
          {(attachment) => (
            <li classList={{ struck: !!attachment.struck }}>
              <button type="button" class="row" onClick={() => open(attachment)}>
                <span class="two-lines">
                  <b>{attachment.title}</b>
                  <small>{summaryOf(workplace, attachment)}</small>
                </span>
              </button>
            </li>
          )}
        </For>
      </ul>
      <Show when={workplace.can(attachFile.permission)}>
        <Button label="Attach a file" onClick={attach} />
      </Show>
    </div>
  );
}
