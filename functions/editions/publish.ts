import { OUR_RULE, refuse } from "#shared/base/refusal.ts";
import type { Day } from "#shared/base/units.ts";
import { counted, type ImportProblem, quoted, someOf } from "#shared/import/import-log.ts";
import type { Author } from "#shared/ledger/entry.ts";
import { spanOf, standingAuthorities } from "#shared/model/authority.ts";
import { titleOf } from "#shared/model/authority-words.ts";
import { openConditions } from "#shared/model/condition.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import type { DiagramState } from "#shared/model/diagram-state.ts";
import { changeUnder } from "#shared/network/check-edition.ts";
import type { Network } from "#shared/network/network.ts";
import { Router } from "#shared/network/route.ts";
import { announceTimetable } from "../broadcast/announce.ts";
import type { Services } from "../services.ts";

function* strandedOn(diagram: string, state: DiagramState, old: Network, next: Network): Generator<string> {
  for (const authority of standingAuthorities(state)) {
    const change = [spanOf(authority), ...authority.holds].map((span) => changeUnder(span, old, next)).find(Boolean);
    if (change) yield `${titleOf(authority)} is open, and the edition ${change}.`;
  }
  for (const { kind, site } of openConditions(state)) {
    const change = site && changeUnder(site.span, old, next);
    if (change) yield `${CONDITION_KINDS[kind].name} at ${site.name} stands, and the edition ${change}.`;
  }
  for (const { id, name } of old.areas.filter((area) => area.diagram === diagram)) {
    const holder = state.holders[id];
    if (holder && !next.areas.some((area) => area.id === id && area.diagram === diagram))
      yield `${holder.name} is in control of ${name}, and the edition has no such area on that diagram.`;
    else if (holder && !next.desks.some((desk) => desk.id === holder.desk))
      yield `${holder.name} is in control of ${name}, at a desk that the edition does not have.`;
  }
}

/** Refuses an edition that would strand anything that is open now, on any diagram. */
export async function checkEdition(services: Services, next: Network): Promise<void> {
  const { catalogue } = services;
  if (!(await catalogue.hasNetwork())) return;
  const old = await catalogue.networkOn();
  const stranded: string[] = [];
  for (const { id } of old.diagrams) stranded.push(...strandedOn(id, await services.stateOf(id), old, next));
  const remedy = "Import it once those have ended, or leave that part of the network as it is.";
  if (stranded.length > 0) throw refuse(OUR_RULE, "edition-strands", stranded.join(" "), { remedy });
}

/** A stored timetable is plotted on each day's edition, so a new edition can take calls from its trains. */
export async function trainsBrokenBy({ catalogue }: Services, network: Network, fromDay: Day, file: string) {
  const router = new Router(network);
  return (await catalogue.timetablesOn(fromDay)).flatMap(({ name, services }): ImportProblem[] => {
    const broken = services.filter(({ calls }) => !router.through(calls.map(({ place }) => place)));
    if (broken.length === 0) return [];
    const message = `${counted(broken.length, "train")} of ${quoted(name)} will lose calls, or not be drawn: ${someOf(broken.map(({ train }) => train))}.`;
    return [{ severity: "warning", file, message, remedy: "Import that timetable again, or withdraw it." }];
  });
}

/** Makes `network` the edition from a day on, and tells screens. False if it already is. */
export async function publishEdition(services: Services, network: Network, fromDay: Day, by: Author): Promise<boolean> {
  await checkEdition(services, network);
  const changed = await services.catalogue.saveNetwork(network, fromDay, by);
  if (changed) await announceTimetable(services);
  return changed;
}
