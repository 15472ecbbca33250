import { listText } from "#shared/base/words.ts";
import { may, type Person } from "#shared/ledger/roles.ts";
import { areasOf, nameIn } from "#shared/network/lookup.ts";
import type { Desk, Network } from "#shared/network/network.ts";
import type { Holder } from "./duty.ts";

/** Who holds each area of the whole network. An area that is absent is unattended. */
export type Holdings = Readonly<Record<string, Holder>>;

export const holdingsOf = (diagrams: readonly { holders: Holdings }[]): Holdings =>
  Object.assign({}, ...diagrams.map(({ holders }) => holders));

export const heldBy = (holdings: Holdings, user: string): string[] =>
  Object.keys(holdings).filter((area) => holdings[area]?.user === user);

/** The desk that usually works an area. */
export const homeDeskOf = (network: Network, area: string): Desk | undefined =>
  network.desks.find(({ areas }) => areas.includes(area));

/** What is worked at a desk now, with those of its own areas that nobody holds. */
export const areasAtDesk = (network: Network, holdings: Holdings, desk: Desk): string[] =>
  network.areas
    .map(({ id }) => id)
    .filter((id) => (holdings[id] ? holdings[id].desk === desk.id : desk.areas.includes(id)));

export const diagramsOfAreas = (network: Network, areas: readonly string[]): string[] => [
  ...new Set(network.areas.filter(({ id }) => areas.includes(id)).map(({ diagram }) => diagram)),
];

/** A command is sent to one diagram, so areas on several take one command each. */
export const areasByDiagram = (network: Network, ids: readonly string[]) =>
  diagramsOfAreas(network, ids).map((diagram) => ({
    diagram,
    areas: areasOf(network, diagram).flatMap(({ id }) => (ids.includes(id) ? id : [])),
  }));

/** "Kinleith and Murupara". A desk's whole set of areas goes by the desk's name. */
export function namesOfAreas(network: Network, areas: readonly string[]): string {
  const names = network.areas
    .filter(({ id }) => areas.includes(id))
    .map(({ id, name }) => {
      const home = homeDeskOf(network, id);
      return home && home.areas.length > 1 && home.areas.every((own) => areas.includes(own)) ? home.name : name;
    });
  return listText(new Set(names));
}

/** A desk that a later edition of the network lacks is still named in what was recorded before. */
export const nameOfDesk = (network: Network, id: string): string => `${nameIn(network.desks, id)} desk`;

/** The desk at which a user is working, if they hold any of these areas. */
export const deskOfUser = (holdings: Holdings, user: string): string | undefined =>
  Object.values(holdings).find((holder) => holder.user === user)?.desk;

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
