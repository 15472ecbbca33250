import { clockTime } from "#shared/base/time/days.ts";
import { type Authority, isInEffect, isOpen, spanOf, standingAuthorities } from "#shared/model/authority.ts";
import { formName, shortTitle, titleOf } from "#shared/model/authority-words.ts";
import type { BriefingItem, BriefingScope, Finding, PreparationScope } from "#shared/model/briefing.ts";
import { strayedNow } from "#shared/model/presence/strayed.ts";
import type { Area, Network } from "#shared/network/network.ts";
import { entersAreas } from "#shared/network/track.ts";
import { alarms } from "./alarms/alarms.ts";
import { historyOf, statusText } from "./describe.ts";
import { unprovidedOverlaps } from "./rules/conflicts.ts";

const concerns = (authority: Authority, network: Network, areas: readonly Area[]) =>
  entersAreas(network, areas, [spanOf(authority), ...authority.holds, ...strayedNow(authority, network)]);

/** Manual 3.8.2: every authority and occupancy on the areas, and any that has ended since the handover began. */
export function authorityBriefing({ state, network, areas, since }: BriefingScope): BriefingItem[] {
  return Object.values(state.authorities)
    .filter((authority) => (isOpen(authority) || authority.revised > since) && concerns(authority, network, areas))
    .map((authority) => {
      const title = titleOf(authority);
      const kind = formName(authority);
      return {
        id: authority.id,
        kind,
        title: title.startsWith(kind) ? title.slice(kind.length + 1) : `at ${authority.at.name}`,
        lines: [
          `${statusText(authority, network.timeZone)}.`,
          ...(authority.ended ? [] : authority.wording.map(({ text }) => text)),
          ...historyOf(authority, state, network),
        ],
        at: { line: authority.from.line, metres: authority.from.metres, place: authority.from.place },
        revised: authority.revised,
        signedFor: isInEffect(authority)
          ? authority.kind === "occupancy" || authority.kind === "vehicles"
            ? title
            : shortTitle(authority)
          : undefined,
        needsController: (isOpen(authority) && authority.addressee.train) || undefined,
      };
    });
}

/** Manual 3.8.1: what should be put right first. */
export function authorityFindings(scope: PreparationScope): Finding[] {
  const { state, network, areas, now } = scope;
  return standingAuthorities(state)
    .filter((authority) => concerns(authority, network, areas))
    .flatMap((authority) => {
      const { id, issued, clearBy } = authority;
      const faults = [
        !issued && "is prepared, and has been neither issued nor withdrawn",
        issued &&
          clearBy !== undefined &&
          clearBy < now &&
          `was to be clear by ${clockTime(clearBy, network.timeZone)}`,
        ...unprovidedOverlaps(authority, scope).map(({ other }) => `conflicts with ${titleOf(other)}`),
      ];
      return faults.flatMap((fault) => (fault ? { text: `${titleOf(authority)} ${fault}.`, about: id } : []));
    });
}

/** Manual 3.8.2: an alarm that nobody has acknowledged is not left for the next controller to find. */
export const alarmFindings = (scope: PreparationScope): Finding[] =>
  alarms(scope)
    .filter(({ alarm, spans = [] }) => alarm && entersAreas(scope.network, scope.areas, spans))
    .filter(({ id }) => !id.startsWith("conflict/"))
    .map(({ text, about }) => ({ text: `${text}. The alarm has not been acknowledged.`, about }));
