import { createMemo, createSignal, For } from "solid-js";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { FieldsOf } from "#shared/ledger/form-body.ts";
import { limitsText } from "#shared/model/authority-words.ts";
import type { Situation } from "#shared/model/command.ts";
import { scheduledRun } from "#shared/model/train.ts";
import type { CommandBodies } from "#shared/railway/commands.ts";
import { CheckField } from "#web/ui/fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** Something that a rule needs the controller to have done. Ticked, `value` joins the request's list `field`. */
interface Confirmation {
  field: FieldsOf<CommandBodies["prepare-occupancy" | "prepare-permit"]>;
  value: string;
  label: string;
}

function asked(field: string | undefined, id: string, { state, schedule }: Situation): Confirmation[] {
  const train = state.trains[id]?.number ?? scheduledRun(schedule, id)?.train ?? id;
  const other = state.authorities[id];
  if (field === "verified")
    return [{ field, value: train, label: `I have just verified that ${train} is short of the limits` }];
  if (field === "advised") return [{ field, value: train, label: `I have advised the Operator of ${train}` }];
  if (field === "advisedOf" && other)
    return [{ field, value: id, label: `I have told the caller of ${other.addressee.name}, ${limitsText(other)}` }];
  return [];
}

/** The boxes that appear as the rules ask for them, so that an ordinary form has none. */
export function createConfirmations(diagram: () => string, unconfirmed: () => Order) {
  const workplace = useWorkplace();
  const [ticked, setTicked] = createSignal<Confirmation[]>([]);
  const confirmed = (): Order => {
    const lists: Record<string, string[]> = {};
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
    const all = [...ticked(), ...conflicts.flatMap((id) => asked(field, id, workplace.situation(diagram())))];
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
