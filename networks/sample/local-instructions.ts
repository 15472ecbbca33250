import type { Instruction } from "#shared/network/instructions.ts";

const derusting = (source: string, line: string, places: string[]): Instruction[] =>
  places.map((place) => ({
    kind: "duty",
    id: `derust-${place}`,
    source,
    line,
    place,
    days: "mon tue wed thu fri",
    doneBy: "train-in-loop",
    text: "Derust the loop: send one train through it.",
  }));

const berthing = (loop: "down" | "freight", places: string[]): Instruction[] =>
  places.map((place) => ({
    kind: "berthing",
    id: `berthing-${place}`,
    source: "L6.2 7.3",
    line: "midland",
    place,
    loop,
    text:
      loop === "down"
        ? "At any crossing the loop is the Down train's."
        : "A passenger train that crosses a freight keeps the main.",
  }));

const heavyUpFreight = (source: string, place: string): Instruction => ({
  kind: "note",
  id: `heavy-freight-${place}`,
  source,
  line: "ecmt",
  place,
  trains: "freight",
  direction: "up",
  text: "A full load may stall at the Up Home signal: keep it moving if you can.",
});

/** A selection from the Local Network Instructions L1.1, L2 and L6.2, reworded. It is not for operating a railway. */
export const localInstructions: Instruction[] = [
  ...derusting("L1.1 9.8.1", "north-auckland", ["waitakere"]),
  {
    kind: "note",
    id: "warrant-north-of-waitakere",
    source: "L1.1 9.8.2",
    line: "north-auckland",
    place: "waitakere",
    direction: "up",
    text: "Keep the Up Starting signal at stop until the next desk confirms that the train holds a warrant.",
  },
  {
    kind: "note",
    id: "rusty-rail-swanson",
    source: "L1.1 9.9",
    line: "north-auckland",
    place: "swanson",
    trains: "freight",
    direction: "down",
    text: "Rusty rail from Waitākere: 10 km/h onto Christian Road level crossing.",
  },

  ...derusting("L2 7.1", "nimt", ["te-rapa", "huntly", "te-kauwhata", "mercer"]),
  {
    kind: "note",
    id: "huntly-platform",
    source: "L2 7.6.1",
    line: "nimt",
    place: "huntly",
    trains: "passenger",
    text: "The platform is on the East Loop. For an Up train, hold 16RB at stop until it is ready to leave.",
  },
  {
    kind: "duty",
    id: "hamilton-tunnel-radio",
    source: "L2 8.1",
    line: "ecmt",
    place: "hamilton",
    days: "tue fri",
    text: "Note the result of the K-Mart Tunnel radio test.",
  },

  {
    kind: "note",
    id: "kaimai-people-down",
    source: "L2 8.8.2, 8.13.2",
    line: "ecmt",
    place: "hemopo",
    trains: "passenger",
    direction: "down",
    text: "Kaimai Tunnel: note how many are aboard, and clear the Home signal at Whatakao before letting it in.",
  },
  {
    kind: "note",
    id: "kaimai-people-up",
    source: "L2 8.8.2, 8.13.2",
    line: "ecmt",
    place: "whatakao",
    trains: "passenger",
    direction: "up",
    text: "Kaimai Tunnel: note how many are aboard, and clear the Home signal at Hemopo before letting it in.",
  },
  {
    kind: "follow-on",
    id: "kaimai-follow-on",
    source: "L2 8.8.3",
    line: "ecmt",
    place: "hemopo",
    to: "whatakao",
    text: "A hi-rail vehicle waits at Hemopo until the train ahead is in at Whatakao.",
  },
  {
    kind: "timer",
    id: "kaimai-timer",
    source: "L2 8.9.3",
    line: "ecmt",
    place: "hemopo",
    to: "whatakao",
    minutes: 25,
    answerMinutes: 2,
    text: "the Kaimai Tunnel section",
  },
  {
    kind: "duty",
    id: "kaimai-tunnel-radio",
    source: "L2 8.11.3",
    line: "ecmt",
    place: "hemopo",
    everyHours: 8,
    text: "Test the Kaimai Tunnel radio with a base call from a train inside.",
  },
  heavyUpFreight("L2 8.14.1", "whatakao"),
  ...derusting("L2 10.1", "kinleith", ["waharoa", "hinuera", "putaruru", "tokoroa"]),
  ...derusting("L2 11.1", "ecmt", ["te-maunga", "te-puke", "pongakawa", "hauone"]),
  heavyUpFreight("L2 11.4.1", "te-puke"),

  ...berthing("down", ["staircase", "cass", "aickens", "jackson", "stillwater"]),
  ...berthing("freight", ["craigieburn", "cora-lynn", "rotomanu", "moana", "kokiri"]),
];
