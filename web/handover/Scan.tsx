import { createMemo, createSignal, Show } from "solid-js";
import { Refusal } from "#shared/record/refusal.ts";
import { AttachmentView } from "../attachments/AttachmentView.tsx";
import { uploadFile } from "../attachments/upload.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { RefusalNote } from "../forms/RefusalNote.tsx";
import type { Part } from "./part.ts";

/** Manual 3.9: the outgoing controller's paper diagram, beside the sheet that it is being copied onto. */
export function Scan(props: Part) {
  const { situation } = useWorkplace();
  const [busy, setBusy] = createSignal(false);
  const [refusal, setRefusal] = createSignal<Refusal>();
  const scan = createMemo(() =>
    Object.values(situation(props.diagram).state.attachments).findLast(
      ({ kind, at, struck }) => kind === "diagram" && !struck && at >= props.handover.started.at,
    ),
  );
  async function attach(file: File | undefined) {
    if (!file) return;
    setBusy(true);
    const title = `${props.handover.outgoing.name}'s diagram`;
    const answer = await uploadFile(props.diagram, file, title, { kind: "diagram" });
    setRefusal(answer instanceof Refusal ? answer : undefined);
    setBusy(false);
  }
  return (
    <>
      <Show when={scan()}>{(attachment) => <AttachmentView diagram={props.diagram} attachment={attachment()} />}</Show>
      <label class="stack handover-file">
        {busy() ? "Sending…" : scan() ? "Another photo or scan" : "Photo or scan of the paper diagram"}
        <input
          type="file"
          accept="image/*,application/pdf"
          disabled={busy()}
          onChange={(event) => attach(event.currentTarget.files?.[0])}
        />
      </label>
      <RefusalNote refusal={refusal()} />
    </>
  );
}
