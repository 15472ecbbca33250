import type { SignalBox } from "#shared/network/signal-boxes.ts";

/**
 * After section 4 of Petone's local instructions of 2001, and the manual's 33.1. The scan that was read gives three of
 * the Down main's signal levers as 85, 88 and 87. They are taken to be 65, 66 and 67, which its other sections name.
 */
export const sampleSignalBoxes: SignalBox[] = [
  {
    id: "petone",
    name: "Petone",
    line: "hutt-valley",
    place: "petone",
    switchIn: [
      "Up main: lever 1 at In, and its In light showing",
      "Down main: lever 2 at In, and its In light showing",
      "Any train shown approaching has cleared or stopped",
      "Main line signal levers at normal",
    ],
    switchOut: [
      "Up main: points 38, 47 and 48 normal, with matching indications",
      "Up main: signal levers 6, 10, 15 and 17 at Proceed, and those signals clear",
      "Up main: lever 1 at Out, and its Out light showing",
      "Down main: points 38 and 48 normal, with matching indications",
      "Down main: signal levers 65, 66, 67, 74 and 77 at Proceed, and those signals clear",
      "Down main: lever 2 at Out, and its Out light showing",
    ],
  },
];
