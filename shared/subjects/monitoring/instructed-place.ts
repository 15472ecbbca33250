import { type Limit, limitAtPlace } from "#shared/network/geography.ts";
import type { Network } from "#shared/network/network.ts";

/** Where a local instruction's place is. An instruction for a place that the network lacks applies nowhere. */
export function instructedPlace(network: Network, line: string, id: string): Limit | undefined {
  const place = network.lines.find((own) => own.id === line)?.places.find((own) => own.id === id);
  return place && limitAtPlace(line, place);
}
