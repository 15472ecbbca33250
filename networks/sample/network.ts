import type { Network, Span } from "#shared/network/network.ts";
import { aucklandLines } from "./auckland-lines.ts";
import { bayOfPlentyLines } from "./bay-of-plenty-lines.ts";
import { localInstructions } from "./local-instructions.ts";
import { midlandLine } from "./midland-line.ts";
import { sampleSignalBoxes } from "./signal-boxes.ts";
import { sampleMarkers } from "./signals-and-points.ts";
import { wellingtonLines } from "./wellington-lines.ts";

const lines = [...aucklandLines, ...bayOfPlentyLines, midlandLine, ...wellingtonLines].map((line) => {
  const markers = sampleMarkers[line.id];
  return markers ? { ...line, markers } : line;
});

/** A line between two of its places, or all of it. */
function span(line: string, from?: string, to?: string): Span {
  const places = lines.find(({ id }) => id === line)?.places ?? [];
  const start = from ? places.find(({ id }) => id === from) : places[0];
  const end = to ? places.find(({ id }) => id === to) : places.at(-1);
  if (!start || !end) throw new Error(`The sample network has no ${from} to ${to} on ${line}.`);
  return { line, from: start.metres, to: end.metres };
}

const area = (diagram: string, id: string, name: string, ...spans: Span[]) => ({ id, name, diagram, spans });
const desk = (centre: string, id: string, name: string, ...areas: string[]) => ({ id, name, centre, areas });

export const sampleNetwork: Network = {
  name: "Sample network",
  notice: "A sample network. Many of its figures are estimates: it is not for operating a railway.",
  timeZone: "Pacific/Auckland",
  centres: [
    { id: "auckland", name: "Auckland" },
    { id: "wellington", name: "Wellington" },
  ],
  desks: [
    desk("auckland", "auckland-south", "Auckland South", "auckland-south"),
    desk("auckland", "auckland-central", "Auckland Central", "auckland-central"),
    desk("auckland", "auckland-east", "Auckland East", "auckland-east"),
    desk("auckland", "auckland-west", "Auckland West", "auckland-west"),
    desk("auckland", "waikato", "Waikato", "waikato"),
    desk("auckland", "auckland-relief", "Auckland Relief"),
    desk("wellington", "bay-of-plenty", "Bay of Plenty", "ecmt-west", "ecmt-east", "kinleith", "murupara"),
    desk("wellington", "midland", "Midland", "midland-east", "midland-west"),
    desk("wellington", "wellington", "Wellington", "hutt", "kapiti"),
    desk("wellington", "wellington-relief", "Wellington Relief"),
  ],
  lines,
  diagrams: [
    { id: "auckland", name: "Auckland Metro", metro: true },
    { id: "waikato", name: "Waikato" },
    { id: "bay-of-plenty", name: "Bay of Plenty" },
    { id: "midland", name: "Midland" },
    { id: "wellington", name: "Wellington" },
  ],
  areas: [
    // Auckland is divided as in L1.1 5.1. The other divisions are Plotline's own.
    area(
      "auckland",
      "auckland-south",
      "Auckland South",
      span("nimt", "pukekohe", "otahuhu"),
      span("manukau"),
      span("mission-bush"),
    ),
    area(
      "auckland",
      "auckland-central",
      "Auckland Central",
      span("nimt", "otahuhu", "westfield-junction"),
      span("north-auckland", "westfield-junction", "newmarket"),
      span("onehunga"),
    ),
    area("auckland", "auckland-east", "Auckland East", span("nimt", "westfield-junction"), span("auckland-newmarket")),
    area("auckland", "auckland-west", "Auckland West", span("north-auckland", "newmarket")),
    area("waikato", "waikato", "Waikato", span("nimt", "hamilton", "pukekohe")),
    area("bay-of-plenty", "ecmt-west", "ECMT West", span("ecmt", "hamilton", "tauranga")),
    area("bay-of-plenty", "ecmt-east", "ECMT East", span("ecmt", "tauranga")),
    area("bay-of-plenty", "kinleith", "Kinleith", span("kinleith")),
    area("bay-of-plenty", "murupara", "Murupara", span("murupara")),
    area("midland", "midland-east", "Midland East", span("midland", "rolleston", "arthurs-pass")),
    area("midland", "midland-west", "Midland West", span("midland", "arthurs-pass")),
    area("wellington", "hutt", "Hutt", span("hutt-valley"), span("melling")),
    area("wellington", "kapiti", "Kāpiti", span("kapiti")),
  ],
  instructions: localInstructions,
  signalBoxes: sampleSignalBoxes,
};
