import { For } from "solid-js";
import { areaNames } from "#shared/network/lookup.ts";
import { useNetwork } from "#web/live/shift.ts";
import { CheckField } from "#web/ui/Field.tsx";

export function AreaChoice(props: { from: readonly string[]; value: string[]; onChange(areas: string[]): void }) {
  const network = useNetwork();
  const set = (area: string, on: boolean) =>
    props.onChange(props.from.filter((id) => (id === area ? on : props.value.includes(id))));
  return (
    <fieldset>
      <legend>Areas</legend>
      <For each={props.from}>
        {(id) => (
          <CheckField
            label={areaNames(network(), [id])}
            value={props.value.includes(id)}
            onChange={(on) => set(id, on)}
          />
        )}
      </For>
    </fieldset>
  );
}
