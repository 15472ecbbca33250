import type { Marker } from "#shared/network/network.ts";
import { metres } from "./notation.ts";

type Detail = Pick<Marker, "place" | "track" | "home">;

const markerOf =
  (kind: Marker["kind"]) =>
  (number: string, km: number, basis: Marker["basis"], detail: Detail = {}): Marker => ({
    kind,
    number,
    metres: metres(km),
    basis,
    ...detail,
  });
const signal = markerOf("signal");
const points = markerOf("points");

/** L1.1 1.7 gives a signal on each main at one end of a platform. They are taken to stand abreast, 100 m from its middle. */
const abreast = (place: string, km: number, onUpMain: string, onDownMain: string) => [
  signal(onUpMain, km, "estimated", { place, track: "up-main" }),
  signal(onDownMain, km, "estimated", { place, track: "down-main" }),
];

/** An intermediate signal's number is read as its meterage, in tens of metres. */
const intermediate = (number: string) => signal(number, Number(number) / 100, "bracketed");

/** By line. Every number is in the local instructions, but few meterages are. */
export const sampleMarkers: Record<string, Marker[]> = {
  nimt: [
    // L2 7.6.1: short of Bell Crossing, at 574.60 km.
    signal("16RB", 574.11, "estimated", { place: "huntly", track: "loop" }),
    // L2 3.1: 816 m from the level crossing at 591.43 km. The sample's double line ends short of it.
    signal("8RA", 592.246, "bracketed", { place: "te-kauwhata", track: "main" }),
    // L2 7.4.
    points("3B", 604.395, "published", { place: "amokura" }),
    // L2 7.3.2: 20 m south of the turnout at 608.869 km.
    signal("4LB", 608.849, "bracketed", { place: "mercer", track: "loop" }),
    ...abreast("homai", 655.8, "2004", "2006"),
    ...abreast("middlemore", 662.3, "1604", "1606"),
    ...abreast("panmure", 670.5, "504", "506"),
  ],
  "north-auckland": [
    ...abreast("grafton", 9.6, "702", "704"),
    ...abreast("kingsland", 11.9, "705", "703"),
    ...abreast("kingsland", 12.1, "802", "806"),
    ...abreast("avondale", 17.1, "905", "901"),
  ],
  ecmt: [
    // L2 8.9.2: 1,339 m from the refuge at 64.550 km.
    signal("4R", 63.211, "bracketed", { place: "hemopo", home: true }),
    // L2 8.13.1.
    intermediate("7099"),
    signal("8LAB", 72.6, "estimated", { place: "whatakao", home: true }),
    // L2 1.6.4.
    points("13", 103.647, "published", { place: "te-maunga" }),
    points("9", 104.302, "published", { place: "te-maunga" }),
    // L2 11.5.1.
    intermediate("16375"),
    intermediate("16752"),
    // L2 11.6.
    signal("2LAB", 179.9, "estimated", { place: "kawerau", home: true }),
    signal("2R", 180.1, "estimated", { place: "kawerau" }),
  ],
  kinleith: [
    // L2 10.4.
    points("LWLA", 44.39, "estimated", { place: "lichfield" }),
    intermediate("4674"),
  ],
  murupara: [
    // L2 11.6.
    signal("4L", 0.9, "estimated", { place: "kawerau" }),
    signal("4RAB", 1.2, "estimated", { place: "kawerau", home: true }),
    // L2 14 names them. They are put at the ends of the loop, and which is at which end is a guess.
    points("1", 46.06, "estimated", { place: "horomanga" }),
    points("9", 46.76, "estimated", { place: "horomanga" }),
  ],
};
