import type { Network } from "#shared/network/network.ts";

export const areaNames = (network: Network, ids: readonly string[]): string =>
  ids.map((id) => network.areas.find((area) => area.id === id)?.name ?? id).join(", ");
