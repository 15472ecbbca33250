import { createEffect, createMemo, createSignal, For, on, useContext } from "solid-js";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { FieldsOf } from "#shared/ledger/form-body.ts";
import type { CommandBodies } from "#shared/railway/commands.ts";
import { type Confirmation, confirmationsFor } from "#shared/subjects/authorities/next-steps.ts";
import { CheckField, RefusalContext } from "#web/ui/fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

/**
 * The boxes that appear as the rules ask for them, so that an ordinary form has none. `only` is for a command that
 * takes just one of the lists.
 */
export function createConfirmations(diagram: () => string, unconfirmed: () => Order, only?: Confirmation["field"]) {
  const workplace = useWorkplace();
  const [ticked, setTicked] = createSignal<Confirmation[]>([]);
  /** Those that the server asked for, and this screen's own trial did not: another diagram's rules may need them. */
  const [askedByServer, setAskedByServer] = createSignal<Confirmation[]>([]);
  const confirmed = (typed = unconfirmed()): Order => {
    const lists: Partial<Record<FieldsOf<CommandBodies["prepare-occupancy" | "prepare-permit"]>, string[]>> = {};
    for (const { field, value } of ticked()) lists[field] = [...(lists[field] ?? []), value];
    return { ...typed, body: { ...typed.body, ...lists } };
  };
  const refusal = createMemo(() => {
    workplace.minute();
    const tried = attempt(() => workplace.trial(diagram(), confirmed()));
    return tried instanceof Refusal ? tried : undefined;
  });
  function answersTo(refused: Refusal | undefined): Confirmation[] {
    if (!refused?.extras.conflicts) return [];
    const diagrams = [...workplace.diagrams(), ...workplace.neighbours()].map(({ id }) => workplace.situation(id));
    return confirmationsFor(refused, diagrams).filter(({ field }) => !only || field === only);
  }
  const shown = createMemo(
    () => new Map([...ticked(), ...answersTo(refusal()), ...askedByServer()].map((one) => [one.label, one])),
  );

  function tick(label: string, isTicked: boolean) {
    const one = shown().get(label);
    setTicked((before) => [...before.filter((other) => other.label !== label), ...(isTicked && one ? [one] : [])]);
  }
  function Boxes() {
    createEffect(
      on(useContext(RefusalContext), (onShow) => {
        if (onShow && onShow.code !== refusal()?.code) setAskedByServer(answersTo(onShow));
      }),
    );
    return (
      <For each={[...shown().keys()]}>
        {(label) => (
          <CheckField
            label={label}
            value={ticked().some((one) => one.label === label)}
            onChange={(isTicked) => tick(label, isTicked)}
          />
        )}
      </For>
    );
  }
  return { confirmed, refusal, Boxes };
}
