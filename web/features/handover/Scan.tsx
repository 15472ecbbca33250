import { createMemo, Show } from "solid-js";
import { AttachmentView } from "#web/features/attachments/AttachmentView.tsx";
import { uploadFile } from "#web/features/attachments/upload.ts";
import { createAction } from "#web/ui/action.ts";
import { RefusalNote } from "#web/ui/RefusalNote.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import type { Participation } from "./participation.ts";

/** Manual 3.9: the outgoing controller's paper diagram, beside the sheet that it is being copied onto. */
export function Scan(props: Participation) {
  const { situation } = useWorkplace();
  const scan = createMemo(() =>
    Object.values(situation(props.diagram).state.attachments).findLast(
      ({ kind, at, struck }) => kind === "diagram" && !struck && at >= props.handover.started.at,
    ),
  );
  const title = () => `${props.handover.outgoing.name}'s diagram`;
  const upload = (file?: File) => file && uploadFile(props.diagram, file, { title: title(), kind: "diagram" });
  const { run, busy, refusal } = createAction(upload);
  return (
    <>
      <Show when={scan()}>{(attachment) => <AttachmentView diagram={props.diagram} attachment={attachment()} />}</Show>
      <label class="stack handover-file">
        {busy() ? "Sending…" : scan() ? "Another photo or scan" : "Photo or scan of the paper diagram"}
        <input
          type="file"
          accept="image/*,application/pdf"
          disabled={busy()}
          onChange={(event) => run(event.currentTarget.files?.[0])}
        />
      </label>
      <RefusalNote refusal={refusal()} />
    </>
  );
}
