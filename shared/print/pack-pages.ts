import { addDays, clockTime } from "#shared/base/time/days.ts";
import { freshnessText, mayBeBehind } from "#shared/handover/packs/cover-words.ts";
import type { Pack } from "#shared/handover/packs/pack.ts";
import type { PackItem } from "#shared/handover/packs/pack-item.ts";
import type { DaySheet } from "#shared/history/day-sheet.ts";
import { diagramOf } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import type { Block } from "./blocks.ts";
import type { PageSource } from "./page.ts";
import { sheetPages } from "./sheet-pages.ts";
import { factTable } from "./table-parts.ts";
import { textPages } from "./text-pages.ts";

export const packTitle = ({ cover }: Pack, network: Network): string =>
  `Handover pack: ${diagramOf(network, cover.diagram).name}`;

/** Manual 3.9.2. It has room to mark each item and to sign, so that it also serves a desk that is on paper. */
function template({ cover, items, seal }: Pack, network: Network): Block[] {
  const { areas, by, head, release } = cover;
  const unrecorded = "It was made with no server, so a Network Control Manager must authorise the handover.";
  const written = items.filter((item) => item.written).map(({ kind, title }) => `${kind} ${title}`);
  return [
    { kind: "title", text: "Remote Handover template" },
    factTable([
      ["Diagram", diagramOf(network, cover.diagram).name],
      ["Areas", network.areas.flatMap(({ id, name }) => (areas.includes(id) ? name : [])).join(", ")],
      ["Outgoing", `${by.name}, ${by.desk} desk`],
      ["How fresh", freshnessText(cover, network.timeZone)],
      ["Release", release && `To installation ${release.to}. ${seal ? "Recorded and signed." : unrecorded}`],
      [`Record to entry ${head.entry}`, head.hash],
    ]),
    { kind: "heading", text: "From the top of the diagram to the bottom" },
    {
      kind: "table",
      columns: [
        { title: "Item", share: 3 },
        { title: "To state", share: 8 },
        { title: "Drawn" },
        { title: "Repeated", share: 1.3 },
      ],
      rows: items.map(({ kind, title, lines }) => [{ text: `${kind} ${title}`, bold: true }, lines.join(" "), "", ""]),
    },
    { kind: "heading", text: "Signatures" },
    factTable([
      ["Signed for by number", written.join(", ") || "No written authority is in effect"],
      ["Recording", ""],
      ["Signed off, and time", ""],
      ["Accepted, and time", ""],
    ]),
  ];
}

function authorityCopy(item: PackItem, zone: string): Block[] {
  if (item.type !== "authority") return [];
  const { addressee, at, wording, issued } = item.thing;
  return [
    { kind: "heading", text: `${item.kind} ${item.title}` },
    factTable([
      ["To", `${addressee.name} at ${at.name}`],
      ...wording.map(({ label, text }): [string, string] => [label, text]),
      ["Repeated correctly", issued ? `${clockTime(issued.at, zone)}, ${issued.by}` : "Prepared, and not yet issued"],
    ]),
  ];
}

/** The template, a copy of each authority and the sheet. From 22:00 the next day's sheet goes too (manual 3.8.1). */
export function packPages(pack: Pack, sheet: DaySheet): PageSource[] {
  const zone = sheet.network.timeZone;
  const copies = pack.items.flatMap((item) => authorityCopy(item, zone));
  const caution = mayBeBehind(pack.cover) ? freshnessText(pack.cover, zone) : undefined;
  const days = clockTime(sheet.now, zone) < "22:00" ? [sheet.day] : [sheet.day, addDays(sheet.day, 1)];
  return [
    textPages(template(pack, sheet.network)),
    ...(copies.length > 0 ? [textPages([{ kind: "title", text: "Copies of active authorities" }, ...copies])] : []),
    ...days.map((day) => sheetPages({ ...sheet, day }, { caution })),
  ];
}
