import { z } from "zod";
import { idText } from "#shared/base/limits/text.ts";
import { OUR_RULE, refuse } from "#shared/base/refusal.ts";
import type { Authority } from "#shared/model/authority.ts";
import { command, revise } from "#shared/model/command.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { SWA_NUMBERS } from "#shared/model/swa-situations.ts";
import { authorityNamed } from "./guards.ts";
import type { Rule } from "./kind.ts";

/** A run of numbers that counts across diagrams. Each count is claimed by a conditional write of its own. */
export interface Series {
  name: string;
  /** The count from which to try. */
  from: number;
  /** The number that a count stands for, or nothing if it is to be passed over. */
  numberAt(count: number): number | undefined;
}

/** The series from which an authority takes its number, given every diagram's state. */
export function seriesOf(authority: Authority, states: readonly DiagramState[]): Series | undefined {
  const all = states.flatMap((state) => Object.values(state.authorities));
  if (authority.kind === "permit") {
    // Manual 5.2.1: from 1 each day for each desk, but after any of an earlier day that is still in use.
    const { desk, day } = authority;
    const counted = all.filter((one) => one.kind === "permit" && one.desk === desk && (one.day === day || !one.ended));
    const from = Math.max(0, ...counted.map(({ number }) => number ?? 0)) + 1;
    return { name: `permit/${desk}/${day}`, from, numberAt: (count) => count };
  }
  if (authority.kind !== "swa") return undefined;
  // Manual 9.2 to 9.4: the booklets' numbers run on from day to day, and start again at the end of the range.
  const { first, last } = SWA_NUMBERS[authority.form];
  return {
    name: authority.form,
    from: 0,
    numberAt(count) {
      const number = first + (count % (last - first + 1));
      return all.some((one) => one.kind === "swa" && one.number === number) ? undefined : number;
    },
  };
}

export const numberAuthority = command({
  name: "number-authority",
  summary: "Give a prepared authority the number that was claimed for it",
  permission: "control",
  internal: true,
  body: z.strictObject({ authority: idText, number: z.int().min(1) }),
  decide(body, situation) {
    if (authorityNamed(situation, body.authority).number !== undefined)
      throw refuse(OUR_RULE, "already-numbered", "It already has its number.");
    return { fact: body };
  },
  apply: (state, { authority: id, number }, entry) =>
    revise(state.authorities[id], entry, (authority) => {
      authority.number = number;
    }),
  describe: ({ authority, number }) => ({ action: "Authority numbered", about: authority, details: `No. ${number}` }),
});

export const hasItsNumber: Rule<Authority> = ({ number }) => {
  if (number === undefined)
    return refuse(OUR_RULE, "not-numbered", "It has not been given its number.", {
      remedy: "Withdraw it and prepare it again.",
    });
};
