import { memoize } from "#shared/base/memoize.ts";
import { clockTime } from "#shared/base/time/days.ts";
import { capitalised } from "#shared/base/words.ts";
import type { CurveMark, MarkGroup, MarkSource } from "#shared/drawing/mark.ts";
import { type Authority, directionOf, isOpen, spanOf } from "#shared/model/authority.ts";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import { isUp } from "#shared/network/geography.ts";
import { overlap } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { statusText } from "./describe.ts";
import { drawAuthority } from "./drawing.ts";

/** Manual 2.4: a black curve over the track that two occupancies share. */
function curves(authority: Authority, others: (Authority | undefined)[]): CurveMark[] {
  return others.flatMap((other) => {
    const span = other && overlap(spanOf(authority), spanOf(other));
    const time = authority.issued?.at ?? authority.prepared.at;
    return span ? { kind: "curve", span, time, pen: { ink: "black" } } : [];
  });
}

const groupOf = memoize(
  (authority: Authority, network: Network, ...sharedWith: (Authority | undefined)[]): MarkGroup => {
    const { id, clearBy, from, to, ended } = authority;
    const due = clearBy === undefined || ended ? "" : ` Clear by ${clockTime(clearBy, network.timeZone)}.`;
    return {
      id,
      title: titleOf(authority),
      description: `${capitalised(limitsText(authority))}. ${statusText(authority, network.timeZone)}.${due}`,
      marks: [
        ...drawAuthority(authority, isUp(network, from.line, directionOf(authority))),
        ...curves(authority, sharedWith),
      ],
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
