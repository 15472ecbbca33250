import { Show } from "solid-js";
import { bulletinTitle } from "#shared/model/bulletin.ts";
import { type Bound, ChoiceField } from "#web/ui/fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** The bulletin that something plots. Hidden while the diagram has none. */
export function BulletinField(props: Bound<string> & { diagram: string }) {
  const workplace = useWorkplace();
  const standing = () =>
    Object.values(workplace.situation(props.diagram).state.bulletins).filter(({ cancelled }) => !cancelled);
  const choices = () => [
    { value: "", label: "None" },
    ...standing().map((one) => ({ value: one.id, label: bulletinTitle(one) })),
  ];
  return (
    <Show when={standing().length > 0}>
      <ChoiceField {...props} label="Bulletin" choices={choices()} />
    </Show>
  );
}
