import type { Authority } from "../authorities/authority.ts";
import { diagramsTouched } from "../authorities/reach.ts";
import type { PlannedWork } from "../bulletins/planned-work.ts";
import type { Condition } from "../conditions/condition.ts";
import type { Sheet } from "../control/walk.ts";
import type { DiagramState } from "../record/diagram-state.ts";
import { canonicalJson } from "../record/entry.ts";
import type { Instant } from "../time/units.ts";
import { rowOf } from "../trains/find-train.ts";
import { inkTime } from "../trains/report-train.ts";
import { goodTimes } from "../trains/train.ts";
import { localIds, withReferences } from "./identity.ts";
import type { PackItem } from "./pack-item.ts";

type Thing<Type extends PackItem["type"]> = Extract<PackItem, { type: Type }>["thing"];

/** A pack's item as it is to stand on this record. Entries store it. */
export type Taken =
  | { type: "train"; id: string; thing: Thing<"train"> }
  | { type: "authority"; id: string; thing: Authority }
  | { type: "condition"; id: string; thing: Thing<"condition"> }
  | { type: "work"; id: string; thing: Thing<"work"> }
  | { type: "bulletin"; id: string; thing: Thing<"bulletin"> }
  | { type: "words"; id: string };

export function localised({ state, network, diagram }: Sheet, item: PackItem): Taken {
  const localId = localIds(state);
  const id = localId(item.id);
  if (item.type !== "authority") {
    const { kind: _kind, title: _title, lines: _lines, written: _written, ...thing } = item;
    return { ...thing, id };
  }
  const packed = withReferences(item.thing, localId);
  // Entry 0: it was issued before anything on this record, so every later time of its train counts towards it.
  const issued = packed.issued && { ...packed.issued, entry: 0 };
  const calls = packed.calls.map((call) => ({ ...call, entry: 0 }));
  // Its part on another diagram comes in that diagram's pack. One not yet issued stays unissuable without that part.
  const others = issued ? [] : diagramsTouched(network, packed).filter((other) => other !== diagram);
  const elsewhere = others.map((other) => ({ diagram: other }));
  return { type: "authority", id, thing: { ...packed, id, issued, calls, awaiting: [], elsewhere, revised: 0 } };
}

const same = (a: object, b: object) => canonicalJson(a) === canonicalJson(b);

/** Its limits never change, whatever a pack says: only what has happened to it does. */
function laterAuthority(own: Authority, packed: Authority): Authority {
  const unheard = packed.calls.filter((call) => !own.calls.some((one) => same({ ...one, entry: 0 }, call)));
  const extended = own.clearBy !== undefined && packed.clearBy !== undefined && packed.clearBy !== own.clearBy;
  return {
    ...own,
    issued: own.issued ?? packed.issued,
    countersigned: own.countersigned ?? packed.countersigned,
    signallers: packed.signallers ?? own.signallers,
    contacted: packed.contacted ?? own.contacted,
    calls: [...own.calls, ...unheard].sort((a, b) => a.time - b.time),
    ...(extended && { clearBy: packed.clearBy, formerClearBy: [...(own.formerClearBy ?? []), own.clearBy ?? 0] }),
  };
}

function laterCondition(own: Condition | undefined, id: string, packed: Thing<"condition">, n: number): Condition {
  const advised = packed.advised.map((advice) => ({ ...advice, entry: n }));
  if (!own) return { ...packed, id, advised, formerly: [], stated: 0, revised: n };
  const restated = !same(own.particulars, packed.particulars);
  const counts = (train: string) =>
    !restated && own.advised.some((one) => one.train === train && one.entry > own.stated);
  return {
    ...own,
    ...packed,
    site: own.site ?? packed.site,
    formerly: restated ? [...own.formerly, own.particulars] : own.formerly,
    advised: [...own.advised, ...advised.filter(({ train }) => !counts(train))],
    actions: [...packed.actions, ...own.actions.filter(({ text }) => !packed.actions.some((one) => one.text === text))],
    stated: restated ? n - 1 : own.stated,
    revised: n,
  };
}

function laterWork(own: PlannedWork | undefined, id: string, packed: Thing<"work">, { n, at, by }: Stamp): PlannedWork {
  const formerly = own ? [...own.formerly, { site: own.site, from: own.from, until: own.until, at, by }] : [];
  return { ...own, ...packed, id, formerly, revised: n };
}

function inkTrain(state: DiagramState, id: string, { number, last, extra, details }: Thing<"train">, n: number): void {
  const train = Object.assign(rowOf(state, { id, number }), { revised: n }, extra && { extra }, details && { details });
  const known = goodTimes(train).some(({ entry: _, ...time }) => same(time, last));
  if (!known) inkTime(state, { train: { id, number }, report: last }, n);
}

interface Stamp {
  n: number;
  at: Instant;
  by: string;
}

/** Puts it on the diagram, where it blocks, shows and is worked like anything that began here. */
export function inkItem(state: DiagramState, taken: Taken, stamp: Stamp): void {
  const { id } = taken;
  const { n } = stamp;
  switch (taken.type) {
    case "train":
      inkTrain(state, id, taken.thing, n);
      break;
    case "authority": {
      const own = state.authorities[id];
      state.authorities[id] = { ...(own ? laterAuthority(own, taken.thing) : taken.thing), revised: n };
      break;
    }
    case "condition":
      state.conditions[id] = laterCondition(state.conditions[id], id, taken.thing, n);
      break;
    case "work":
      state.plannedWork[id] = laterWork(state.plannedWork[id], id, taken.thing, stamp);
      break;
    case "bulletin":
      state.bulletins[id] = { ...taken.thing, id, revised: n };
      break;
    case "words":
  }
}
