import { clockTimeWithSeconds, dayName, dayOf } from "#shared/base/time/days.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Certificate } from "#shared/handover/certificate.ts";
import { freshnessText } from "#shared/handover/packs/cover-words.ts";
import type { Seat } from "#shared/model/duty.ts";
import { type Handover, PROCESS_NAMES, type Release, type Said, type Signature } from "#shared/model/handover.ts";
import { centreOf, deskOf, diagramOf } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import type { Block } from "./blocks.ts";
import { factTable } from "./table-parts.ts";

/** A certificate as a file for `plotline verify`, and as a page. */
export interface Certified {
  certificate: Certificate;
  blocks: Block[];
}

interface SignedTerms extends Pick<Signature, "entry" | "at" | "hash" | "digest"> {
  title: string;
  areas: string[];
  recording?: string;
  outgoing: Seat;
  incoming?: Seat;
  said: Said[];
  /** The steps that led to the signature, a row each. */
  steps: [string, string | undefined][];
}

const moment = (time: Instant, { timeZone }: Network) =>
  `${clockTimeWithSeconds(time, timeZone)}, ${dayName(dayOf(time, timeZone))}`;

const named = (network: Network, { name, desk }: Seat) => ({
  name,
  desk: deskOf(network, desk).name,
  centre: centreOf(network, desk).name,
});

const seatText = (seat: Certificate["outgoing"]) => seat && `${seat.name}, ${seat.desk} desk, ${seat.centre} centre`;

function certify(network: Network, diagram: string, signing: SignedTerms): Certified {
  const { title, entry, at, hash, digest, recording, said, steps } = signing;
  const areas = network.areas.filter(({ id }) => signing.areas.includes(id)).map(({ name }) => name);
  const authorities = said.flatMap(({ signedFor }) => signedFor ?? []);
  const outgoing = named(network, signing.outgoing);
  const incoming = signing.incoming && named(network, signing.incoming);
  const day = dayOf(at, network.timeZone);
  const facts: SignedTerms["steps"] = [
    ["Diagram", diagramOf(network, diagram).name],
    ["Areas", areas.join(", ")],
    ["Outgoing", seatText(outgoing)],
    ["Incoming", seatText(incoming)],
    ["Recording", recording],
    ...steps,
    ["Signed for by number", authorities.join(", ") || "No written authority was in effect"],
    ["Digest of the briefing", digest],
    [`Hash of entry ${entry}`, hash],
  ];
  const proof = { diagram, day, entry, hash, digest, signedAt: toInstantText(at) };
  return {
    certificate: {
      plotline: "certificate",
      ...proof,
      process: title,
      areas,
      outgoing,
      incoming,
      recording,
      authorities,
    },
    blocks: [
      { kind: "title", text: `Certificate: ${title.toLowerCase()}` },
      factTable(facts.filter(([, text]) => text)),
      { kind: "small", text: "The hash fixes the diagram's whole record up to this signature. Keep this copy." },
      { kind: "heading", text: "What was briefed" },
      said.length === 0
        ? { kind: "paragraph", text: "Nothing was in effect." }
        : {
            kind: "table",
            columns: [{ title: "Item" }, { title: "As stated", share: 3 }],
            rows: said.map(({ kind, title, lines }) => [{ text: `${kind} ${title}`, bold: true }, lines.join(" ")]),
          },
    ],
  };
}

export function certifyHandover(network: Network, diagram: string, handover: Handover): Certified | undefined {
  const { accepted, signedOff, apart = {}, briefed, restarts, process, incoming } = handover;
  if (!accepted) return undefined;
  const { authorised, pack, released } = apart;
  const spoken = signedOff?.spoken ? `, spoken on the recorded call and recorded by ${incoming.name}` : "";
  const steps: SignedTerms["steps"] = [
    ["Pack", pack && freshnessText(pack, network.timeZone)],
    [
      "Release",
      pack?.release &&
        `${released ? "Signed by" : "Not confirmed by"} the giving installation, at its entry ${pack.head.entry}, ${pack.head.hash}`,
    ],
    ["Authorised", authorised && `${moment(authorised.at, network)}, by ${authorised.by}: ${authorised.reason}`],
    ["Restarted", restarts.map(({ at }) => moment(at, network)).join("; ")],
    ["Signed off", signedOff ? moment(signedOff.at, network) + spoken : "The outgoing controller took no part"],
    ["Accepted", moment(accepted.at, network)],
    ["Came in after the sign-off", accepted.arrived.map(({ title }) => title).join(", ")],
  ];
  const said = accepted.items.flatMap((item) => briefed[item]?.said ?? []);
  return certify(network, diagram, { ...handover, ...accepted, title: PROCESS_NAMES[process], said, steps });
}

export function certifyRelease(network: Network, diagram: string, release: Release): Certified {
  const { to, at, offline } = release;
  const steps: SignedTerms["steps"] = [
    ["Released to", `${to.name}, installation ${to.installation}`],
    [offline ? "Recorded" : "Signed", moment(at, network)],
    ["Made with no server", offline && `When the screen had the record up to entry ${offline.entry}`],
  ];
  return certify(network, diagram, { ...release, title: "Release to another installation", steps });
}
