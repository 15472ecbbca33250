import { memoize } from "#shared/base/memoize.ts";
import { clockTime } from "#shared/base/time/days.ts";
import { type LegendRow, type Mark, type MarkGroup, type MarkSource, sampleSpot } from "#shared/drawing/mark.ts";
import type { Audit } from "./audit.ts";

/** How much of an audit is written on the sheet. The rest shows on hover. */
const WRITTEN_CHARACTERS = 40;

function purpleMarks({ spot, text, acknowledged }: Pick<Audit, "spot" | "text" | "acknowledged">): Mark[] {
  const letters = [...text];
  const written = letters.length > WRITTEN_CHARACTERS ? `${letters.slice(0, WRITTEN_CHARACTERS).join("")}…` : text;
  const words = ["NCM", written, ...(acknowledged ? ["✓"] : [])].map((text) => ({ text, ink: "purple" as const }));
  return [
    { kind: "sign", at: spot, sign: "ring", ink: "purple" },
    { kind: "label", at: spot, words, priority: "condition", side: "right", clearance: 8 },
  ];
}

const groupOf = memoize((audit: Audit, zone: string): MarkGroup => {
  const { id, by, at, text, acknowledged } = audit;
  const seen = acknowledged ? ` Acknowledged by ${acknowledged.by} at ${clockTime(acknowledged.at, zone)}.` : "";
  return {
    id,
    title: "Audit",
    description: `${by} at ${clockTime(at, zone)}: ${text}${seen}`,
    marks: purpleMarks(audit),
  };
});

/** Manual 2.2: diagram audits are in purple. */
export const auditMarks: MarkSource = ({ state, network }) =>
  Object.values(state.audits).map((audit) => groupOf(audit, network.timeZone));

export const AUDIT_LEGEND: LegendRow[] = [
  {
    section: "Audits",
    name: "Audit by the Network Control Manager",
    clause: "2.2",
    marks: purpleMarks({ spot: sampleSpot(0.1, 0.5), text: "Checked" }),
  },
];
