import { areaNames, centreOf } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { useShift } from "#web/live/shift.ts";
import { CheckList } from "#web/ui/fields.tsx";

export const deskChoices = (network: Network) =>
  network.desks.map(({ id, name }) => ({ value: id, label: `${name}, ${centreOf(network, id).name} centre` }));

export function AreaChoice(props: { from: readonly string[]; value: string[]; onChange(areas: string[]): void }) {
  const { network } = useShift();
  return <CheckList legend="Areas" choices={props.from} label={(id) => areaNames(network(), [id])} {...props} />;
}
