import { attempt, Refusal } from "#shared/base/refusal.ts";
import { clockTime } from "#shared/base/time/days.ts";
import { looksLikeTime } from "#shared/base/time/typed-time.ts";
import { type Authority, isForTrain, spanOf, standingAuthorities } from "#shared/model/authority.ts";
import { scheduledRun } from "#shared/model/train.ts";
import { placesAhead, systemsOn } from "#shared/network/geography.ts";
import { locate, pointName } from "#shared/network/location.ts";
import { areasOf, contains, diagramOf, lineOf } from "#shared/network/lookup.ts";
import type { Line, Point, SafeWorkingSystem } from "#shared/network/network.ts";
import { headingOf } from "#shared/network/track.ts";
import { typedLocation } from "#shared/network/typed-location.ts";
import { runningTrain } from "#shared/subjects/authorities/rules/whereabouts.ts";
import type { DraggedBox } from "#web/sheet/sheet-props.ts";
import type { FormStart } from "#web/workplace/feature.ts";
import type { Workplace } from "#web/workplace/workplace.ts";

/** A form starts from a box, a selected train, the command line, or an authority that it is to cancel. */
export type Start<Old extends Authority = Authority> = FormStart & { cancels?: Old };

/** One line on one diagram. */
export interface LineOnDiagram {
  key: string;
  label: string;
  diagram: string;
  line: Line;
}

/** The lines on the screen that are worked under any of some systems, those that the user holds first. */
export function linesUnder(
  { network, diagrams, held }: Workplace,
  systems: readonly SafeWorkingSystem[],
): LineOnDiagram[] {
  const areas = diagrams().flatMap(({ id }) => areasOf(network(), id));
  const routes = areas
    .sort((a, b) => Number(held().includes(b.id)) - Number(held().includes(a.id)))
    .flatMap(({ diagram, spans }) =>
      spans
        .filter((span) => systemsOn(network(), span).some((system) => systems.includes(system)))
        .map((span) => {
          const line = lineOf(network(), span.line);
          const label = diagrams().length > 1 ? `${line.name} (${diagramOf(network(), diagram).name})` : line.name;
          return { key: `${diagram}/${line.id}`, label, diagram, line };
        }),
    );
  return routes.filter((route, index) => routes.findIndex(({ key }) => key === route.key) === index);
}

export const boxIsUnder =
  (...systems: SafeWorkingSystem[]) =>
  ({ span }: DraggedBox, { network }: Workplace): boolean =>
    systemsOn(network(), span).some((system) => systems.includes(system));

/** What is known before anything is typed in the form, as a person would type it. */
export interface Known {
  route: string;
  who: string;
  from: string;
  to: string;
  clearBy: string;
  /** The command line's other words, in lower case. */
  words: string[];
}

/** The selected train's next move: from where its last authority ends, or from where it is, to the next crossing station. */
function selectedJourney(workplace: Workplace, { diagram, selected = "" }: FormStart, routes: LineOnDiagram[]) {
  const situation = workplace.situation(diagram);
  const { state, schedule, network } = situation;
  const run = state.trains[selected]?.extra ?? scheduledRun(schedule, selected);
  const train = state.trains[selected]?.number ?? run?.train;
  if (!train) return undefined;
  const onRoute = (point: Point | undefined) => point && routes.some(({ line }) => line.id === point.line);
  const held = standingAuthorities(state).findLast((one) => isForTrain(one, train) && one.movement === "proceeds");
  const running = runningTrain(situation, train);
  const from = [held?.to, running?.report, ...(run?.points ?? [])].find(onRoute);
  if (!from) return { train };
  const last = run?.points.findLast(({ line }) => line === from.line);
  const heading = held ? headingOf(held.from, held.to) : last ? headingOf(from, last) : running?.heading;
  const ahead = heading ? placesAhead(network, from, heading) : [];
  const next = ahead.find(({ loop }) => loop) ?? ahead.at(-1);
  return { train, from, to: next && { line: from.line, metres: next.metres, place: next.id } };
}

/** "51 kaw mat l", "74254 32 36 +60 um": who, then limits, then a time and any other words. */
function fromCommandLine(
  workplace: Workplace,
  typed: string,
  routes: LineOnDiagram[],
  words: readonly string[],
): Partial<Known> {
  const [who = "", ...rest] = typed.split(/\s+/);
  const said = rest.filter((word) => words.includes(word.toLowerCase()));
  const others = rest.filter((word) => !said.includes(word));
  // 591 is a meterage and 591.25 another, so only four digits or a sign make a time.
  const clearBy = others.findLast((word) => looksLikeTime(word) && /^([+]|\d{4}$|\d+:)/.test(word));
  const [from = "", to = ""] = others.filter((word) => word !== clearBy);
  const network = workplace.network();
  const takes = ({ diagram, line }: LineOnDiagram, text: string) => {
    const point = attempt(() => locate(network, line.id, typedLocation(line, text)));
    return (
      !(point instanceof Refusal) &&
      areasOf(network, diagram).some(({ spans }) => spans.some((span) => contains(span, point)))
    );
  };
  const fitting = routes.filter((route) => takes(route, from));
  const route = fitting.find((one) => !to || takes(one, to)) ?? fitting[0];
  return {
    who,
    from,
    to,
    clearBy: clearBy ?? "",
    words: said.map((word) => word.toLowerCase()),
    ...(route && { route: route.key }),
  };
}

export function knownAtStart(
  workplace: Workplace,
  start: Start,
  routes: LineOnDiagram[],
  words: readonly string[] = [],
): Known {
  const { diagram, box, typed, cancels } = start;
  const network = workplace.network();
  const name = (point: Point | undefined) => (point ? pointName(network, point) : "");
  const routeOf = (line: string | undefined) =>
    (routes.find((route) => route.diagram === diagram && (!line || route.line.id === line)) ?? routes[0])?.key ?? "";
  const blank: Known = { route: routeOf(undefined), who: "", from: "", to: "", clearBy: "", words: [] };
  if (cancels)
    return {
      ...blank,
      route: routeOf(spanOf(cancels).line),
      who: cancels.addressee.name,
      from: cancels.from.name,
      to: cancels.to.name,
    };
  if (typed) return { ...blank, ...fromCommandLine(workplace, typed, routes, words) };
  if (box) {
    const [from, to] = [box.from, box.to].map((end) =>
      name({ line: box.span.line, metres: Math.round(end.metres / 10) * 10, place: end.place }),
    );
    return {
      ...blank,
      route: routeOf(box.span.line),
      from: from ?? "",
      to: to ?? "",
      clearBy: clockTime(box.end, network.timeZone),
    };
  }
  const journey = selectedJourney(workplace, start, routes);
  return journey
    ? {
        ...blank,
        route: routeOf(journey.from?.line),
        who: journey.train,
        from: name(journey.from),
        to: name(journey.to),
      }
    : blank;
}
