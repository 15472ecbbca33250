import { createMemo, createSignal, For } from "solid-js";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { FieldsOf } from "#shared/ledger/form-body.ts";
import type { CommandBodies } from "#shared/railway/commands.ts";
import { type Confirmation, confirmationsFor } from "#shared/subjects/authorities/next-steps.ts";
import { CheckField } from "#web/ui/fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** The boxes that appear as the rules ask for them, so that an ordinary form has none. */
export function createConfirmations(diagram: () => string, unconfirmed: () => Order) {
  const workplace = useWorkplace();
  const [ticked, setTicked] = createSignal<Confirmation[]>([]);
  const confirmed = (): Order => {
    const lists: Partial<Record<FieldsOf<CommandBodies["prepare-occupancy" | "prepare-permit"]>, string[]>> = {};
    for (const { field, value } of ticked()) lists[field] = [...(lists[field] ?? []), value];
    const typed = unconfirmed();
    return { ...typed, body: { ...typed.body, ...lists } };
  };
  const refusal = createMemo(() => {
    const tried = attempt(() => workplace.trial(diagram(), confirmed()));
    return tried instanceof Refusal ? tried : undefined;
  });
  const shown = createMemo(() => {
    const { field, conflicts = [] } = refusal()?.extras ?? {};
    const all = [
      ...ticked(),
      ...conflicts.flatMap((id) => confirmationsFor(field, id, workplace.situation(diagram()))),
    ];
    return new Map(all.map((one) => [one.label, one]));
  });

  function tick(label: string, on: boolean) {
    const one = shown().get(label);
    setTicked((before) => [...before.filter((other) => other.label !== label), ...(on && one ? [one] : [])]);
  }
  const Boxes = () => (
    <For each={[...shown().keys()]}>
      {(label) => (
        <CheckField
          label={label}
          value={ticked().some((one) => one.label === label)}
          onChange={(on) => tick(label, on)}
        />
      )}
    </For>
  );
  return { confirmed, refusal, Boxes };
}
