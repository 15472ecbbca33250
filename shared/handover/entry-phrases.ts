// Phrases that several of the handover's entries share.

import type { DescribeContext } from "#shared/model/entry-words.ts";
import { type HandoverTerms, PROCESS_NAMES, type Said } from "#shared/model/handover.ts";
import { nameOfDesk } from "#shared/model/holdings.ts";
import { areaNames } from "#shared/network/lookup.ts";
import { freshnessText } from "./packs/cover-words.ts";

/** Puts a thing's name before what is said of it, unless that already begins with the name. */
export const underName = (name: string | undefined, said: string): string =>
  !name || said.startsWith(name) ? said : `${name}: ${said}`;

export const itemWords = ({ id, title, lines }: Omit<Said, "kind">, { thing }: DescribeContext): string =>
  underName(thing(id) ?? title, lines.join(" "));

export const itemTitle = (
  { handover, item }: { handover: string; item: string },
  { thing, state }: DescribeContext,
): string => thing(item) ?? state.handovers[handover]?.briefed[item]?.said.title ?? item;

export const termsWords = (
  { areas, incoming, process, recording, apart }: HandoverTerms,
  { network }: DescribeContext,
) => [
  `${areaNames(network, areas)} to the ${nameOfDesk(network, incoming.desk)}`,
  PROCESS_NAMES[process].toLowerCase(),
  recording && `recording ${recording}`,
  apart?.pack &&
    `from a pack of ${apart.pack.items.map(({ kind, title }) => `${kind} ${title}`).join(", ") || "nothing"}`,
  apart?.pack && `${freshnessText(apart.pack, network.timeZone)} That record went up to entry ${apart.pack.head.entry}`,
];

export const signatureWords = ({ items, authorities }: { items: string[]; authorities: string[] }) => [
  `${items.length} ${items.length === 1 ? "item" : "items"}`,
  authorities.length > 0 && `signed for ${authorities.join(", ")}`,
];
