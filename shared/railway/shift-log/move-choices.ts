import { may, type Person } from "#shared/ledger/roles.ts";
import type { Holdings } from "#shared/model/holdings.ts";
import type { Reallocation } from "./state.ts";

/** A whole desk going to a controller who is working another is a merger. Anything less is a rebalancing. */
export const kindOfMove = (isWholeDesk: boolean, controllersThere: readonly unknown[]): Reallocation["kind"] =>
  isWholeDesk && controllersThere.length > 0 ? "merger" : "rebalancing";

/** What a desk would work after a move. As on the server, its own areas count only while somebody is working them. */
export const areasAfterMove = (holdings: Holdings, own: readonly string[], moving: readonly string[]): string[] => [
  ...own.filter((area) => holdings[area]),
  ...moving,
];

/** A leader is not asked to review a move that they proposed, or that gives them the areas. */
export const isAskedToReview = (person: Person, { proposed, to }: Reallocation): boolean =>
  may(person, "review") && ![proposed.user, to.user].includes(person.user);
