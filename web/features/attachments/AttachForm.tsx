import { createSignal, createUniqueId, Show } from "solid-js";
import { FILE_LIMITS } from "#shared/base/limits/files.ts";
import { TEXT_LIMITS } from "#shared/base/limits/text.ts";
import { invalid } from "#shared/base/refusal.ts";
import { FILE_TYPES, sizeText } from "#shared/subjects/attachments/content.ts";
import { type AttachmentKind, KIND_NAMES } from "#shared/subjects/attachments/state.ts";
import type { FileDescription } from "#shared/subjects/attachments/subject.ts";
import { Form } from "#web/ui/Form.tsx";
import { CheckField, ChoiceField, choicesOf, createFields, given, TextField } from "#web/ui/fields.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { DiagramField } from "#web/workplace/site-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { inChargeOf } from "./in-charge.ts";
import { uploadFile } from "./upload.ts";

/** Manual 3.9 names these as going with a handover. */
const USUALLY_IN_EFFECT: AttachmentKind[] = ["weather-warning", "heat-check-sheet"];

export function AttachForm(props: Pick<FormStart, "diagram" | "typed">) {
  const workplace = useWorkplace();
  const id = createUniqueId();
  const [file, setFile] = createSignal<File>();
  const { values, set, bind } = createFields({
    diagram: props.diagram,
    title: props.typed,
    kind: "other" as AttachmentKind,
    inEffect: false,
  });
  const inCharge = () => inChargeOf(workplace, values.diagram);
  const named = () =>
    file()
      ?.name.replace(/(?<=.)\.\w+$/, "")
      .slice(0, TEXT_LIMITS.line) ?? "";

  async function attach() {
    const chosen = file();
    if (!chosen) return invalid("no-file", "Choose a file.");
    const description: FileDescription = {
      title: given(values.title) ?? named(),
      kind: values.kind,
      inEffect: values.inEffect && inCharge(),
    };
    return uploadFile(values.diagram, chosen, description);
  }

  return (
    <Form submit="Attach it" submitting="Sending…" onSubmit={attach} onDone={workplace.closeForm}>
      <div class="field">
        <label for={id}>File</label>
        <input id={id} type="file" accept={FILE_TYPES.join()} onChange={(event) => setFile(event.target.files?.[0])} />
        <small>JPEG, PNG, WebP or PDF, up to {sizeText(FILE_LIMITS.fileBytes)}</small>
      </div>
      <DiagramField {...bind("diagram")} />
      <ChoiceField
        label="What it is"
        choices={choicesOf(KIND_NAMES)}
        {...bind("kind")}
        onChange={(kind) => set({ kind, inEffect: USUALLY_IN_EFFECT.includes(kind) })}
      />
      <TextField label="Title" placeholder={named()} {...bind("title")} />
      <Show when={inCharge()}>
        <CheckField label="In effect: it goes with every handover" {...bind("inEffect")} />
      </Show>
    </Form>
  );
}
