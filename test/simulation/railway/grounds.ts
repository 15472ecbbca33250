import { diagramOf, placesOf, reversed, stepsOver } from "./track.ts";

/** A small part of the network, so that those who are on it get in each other's way. */
function ground(name: string, kinds: string[], ...lengths: string[]) {
  const steps = lengths.flatMap((length) => {
    const [line, ...ends] = length.split(" ");
    const [from, to] = ends.map((end) => placesOf(line).find(({ id }) => id === end).metres);
    return stepsOver(line, from, to).flatMap((step) => [step, reversed(step)]);
  });
  const places = [...new Set(steps.map(({ from }) => from.id))];
  return { name, kinds, steps, places, diagrams: [...new Set(steps.map(diagramOf))] };
}

const MIXED = ["freight", "freight", "passenger"];

export const GROUNDS = [
  ground("Murupara", ["freight"], "murupara kawerau murupara", "ecmt awakaponga kawerau"),
  ground("Hamilton", MIXED, "nimt hamilton huntly", "ecmt hamilton motumaoho"),
  ground("Cass", MIXED, "midland springfield cora-lynn"),
  ground("Pukekohe", MIXED, "nimt te-kauwhata papakura", "mission-bush paerata glenbrook"),
  ground("Matahina", ["freight"], "murupara kawerau murupara"),
  ground("Waharoa", MIXED, "ecmt morrinsville whatakao", "kinleith waharoa-junction kinleith"),
  ground("Otira", MIXED, "midland cass jackson"),
  ground(
    "Westfield",
    ["metro", "metro", "freight"],
    "nimt homai panmure",
    "manukau wiri-junction manukau",
    "north-auckland westfield-junction ellerslie",
    "onehunga penrose onehunga",
  ),
];
