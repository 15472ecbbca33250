import { may, type Person } from "#shared/ledger/roles.ts";
import type { Network } from "#shared/network/network.ts";
import { type Holdings, heldBy, holdingsOf } from "./holdings.ts";
/** The desk at which a user is working, if they hold any area of these diagrams. */
export const deskOfUser = (diagrams: readonly { holders: Holdings }[], user: string): string | undefined =>
  Object.values(holdingsOf(diagrams)).find((holder) => holder.user === user)?.desk;

/** Controllers who hold nothing, or nothing but some of `areas`. */
export const freeControllers = (
  people: readonly Person[],
  holdings: Holdings,
  areas: readonly string[] = [],
): Person[] =>
  people.filter(
    (person) => may(person, "control") && heldBy(holdings, person.user).every((area) => areas.includes(area)),
  );

/** A desk with no areas of its own, or failing that the first desk. */
export const reliefDesk = ({ desks }: Network): string =>
  (desks.find(({ areas }) => areas.length === 0) ?? desks[0])?.id ?? "";
