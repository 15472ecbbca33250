import type { CurveMark, MarkGroup, MarkSource } from "../diagram/mark.ts";
import { remembered } from "../diagram/remembered.ts";
import { overlap } from "../network/lookup.ts";
import type { Network } from "../network/network.ts";
import { clockTime } from "../time/days.ts";
import { type Authority, isOpen, spanOf } from "./authority.ts";
import { statusText } from "./describe.ts";
import { drawAuthority } from "./drawing.ts";
import { limitsText, titleOf } from "./titles.ts";

export { AUTHORITY_LEGEND } from "./legend.ts";

/** Manual 2.4: a black curve over the track that two occupancies share. */
function curves(authority: Authority, others: (Authority | undefined)[]): CurveMark[] {
  return others.flatMap((other) => {
    const span = other && overlap(spanOf(authority), spanOf(other));
    const time = authority.issued?.at ?? authority.prepared.at;
    return span ? { kind: "curve", span, time, pen: { ink: "black" } } : [];
  });
}

const groupOf = remembered(
  (authority: Authority, network: Network, ...sharedWith: (Authority | undefined)[]): MarkGroup => {
    const { id, clearBy, from, to, ended } = authority;
    const due = clearBy === undefined || ended ? "" : ` Clear by ${clockTime(clearBy, network.timeZone)}.`;
    const limits = limitsText(authority);
    return {
      id,
      title: titleOf(authority),
      description: `${limits.charAt(0).toUpperCase()}${limits.slice(1)}. ${statusText(authority, network.timeZone)}.${due}`,
      marks: [...drawAuthority(authority), ...curves(authority, sharedWith)],
      open: isOpen(authority),
      limits: [from, to].flatMap(({ place }) => place ?? []),
    };
  },
);

export const authorityMarks: MarkSource = ({ state, network }) =>
  Object.values(state.authorities).map((authority) => {
    const advisedOf = authority.kind === "occupancy" ? (authority.advisedOf ?? []) : [];
    return groupOf(authority, network, ...advisedOf.map((id) => state.authorities[id]));
  });
