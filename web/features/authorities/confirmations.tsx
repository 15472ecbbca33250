import { createEffect, createMemo, createSignal, For, on, useContext } from "solid-js";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Order } from "#shared/ledger/command.ts";
import type { FieldsOf } from "#shared/ledger/form-body.ts";
import type { CommandBodies } from "#shared/railway/commands.ts";
import { type Confirmation, confirmationsFor } from "#shared/subjects/authorities/next-steps.ts";
import { POSITION_LASTS_MS } from "#shared/subjects/authorities/rules/confirmed-again.ts";
import { CheckField, RefusalContext } from "#web/ui/fields.tsx";
import { lastWordOf } from "#web/workplace/last-word.ts";
import { useWorkplace } from "#web/workplace/workplace.ts";

interface Ticked extends Confirmation {
  at: Instant;
  /** What had last been heard of its train. */
  lastWord: string;
}

/**
 * The boxes that appear as the rules ask for them, so that an ordinary form has none. `only` is for a command that
 * takes just one of the lists.
 */
export function createConfirmations(diagram: () => string, unconfirmed: () => Order, only?: Confirmation["field"]) {
  const workplace = useWorkplace();
  const [ticked, setTicked] = createSignal<Ticked[]>([]);
  /** The server takes a verification as made when it is sent, so one that has gone stale here has to be made again. */
  const hasLapsed = ({ field, value, at, lastWord }: Ticked) =>
    field === "verified" && (workplace.now() - at > POSITION_LASTS_MS || lastWordOf(workplace, value) !== lastWord);
  createEffect(() => {
    if (ticked().some(hasLapsed)) setTicked(ticked().filter((one) => !hasLapsed(one)));
  });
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
    const box = shown().get(label);
    const one = box && { ...box, at: workplace.now(), lastWord: lastWordOf(workplace, box.value) };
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
  return { confirmed, refusal, Boxes, untickAll: () => setTicked([]) };
}
