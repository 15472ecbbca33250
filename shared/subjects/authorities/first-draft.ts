import { attempt, Refusal } from "#shared/base/refusal.ts";
import { clockTime, timeText } from "#shared/base/time/days.ts";
import { looksLikeTime } from "#shared/base/time/typed-time.ts";
import type { DraggedBox } from "#shared/drawing/dragged-box.ts";
import { type Authority, isForTrain, spanOf, standingAuthorities } from "#shared/model/authority.ts";
import { inForce } from "#shared/model/bulletin.ts";
import type { Situation } from "#shared/model/command.ts";
import { standingWork } from "#shared/model/planned-work.ts";
import { presenceOf } from "#shared/model/presence/presence.ts";
import { scheduledRun } from "#shared/model/train.ts";
import { placesAhead, systemsOn } from "#shared/network/geography.ts";
import { locate, pointName } from "#shared/network/location.ts";
import { areasOf, contains, diagramOf, lineOf } from "#shared/network/lookup.ts";
import type { Line, Network, Point, SafeWorkingSystem, Span } from "#shared/network/network.ts";
import { siteText } from "#shared/network/site.ts";
import { headingOf } from "#shared/network/track.ts";
import { typedLocation } from "#shared/network/typed-location.ts";
import { partsOfWarrant } from "./reissue.ts";

/** One line on one diagram. */
interface LineOnDiagram {
  key: string;
  label: string;
  diagram: string;
  line: Line;
}

export const isWorkedUnder = (network: Network, span: Span, systems: readonly SafeWorkingSystem[]): boolean =>
  systemsOn(network, span).some((system) => systems.includes(system));

/** The lines of some diagrams that are worked under any of `systems`. Those in `held` areas come first. */
export function linesUnder(
  network: Network,
  diagrams: readonly string[],
  held: readonly string[],
  systems: readonly SafeWorkingSystem[],
): LineOnDiagram[] {
  const routes = diagrams
    .flatMap((id) => areasOf(network, id))
    .sort((a, b) => Number(held.includes(b.id)) - Number(held.includes(a.id)))
    .flatMap(({ diagram, spans }) =>
      spans
        .filter((span) => isWorkedUnder(network, span, systems))
        .map((span) => {
          const line = lineOf(network, span.line);
          const label = diagrams.length > 1 ? `${line.name} (${diagramOf(network, diagram).name})` : line.name;
          return { key: `${diagram}/${line.id}`, label, diagram, line };
        }),
    );
  return routes.filter((route, index) => routes.findIndex(({ key }) => key === route.key) === index);
}

/** Manual 14.4: the information bulletins in force that have compulsory stop protection plotted for this time. */
export function bulletinsWithBoards({ state, network, now }: Situation): { number: string; sites: string }[] {
  const boards = standingWork(state).filter(
    ({ kind, from, until }) => kind === "compulsory-stop" && from <= now && now < until,
  );
  return Object.values(state.bulletins).flatMap((bulletin) => {
    const sites = boards
      .filter((work) => work.bulletin === bulletin.id)
      .map(({ site, until }) => `${siteText(site)} until ${timeText(until, now, network.timeZone)}`);
    const isOffered = bulletin.kind === "information" && inForce(bulletin, now) && sites.length > 0;
    return isOffered ? { number: bulletin.number, sites: sites.join("; ") } : [];
  });
}

/** What an authority's form opens with, as a person would type it. */
interface FirstDraft {
  /** The key of a `LineOnDiagram`. */
  route: string;
  who: string;
  from: string;
  to: string;
  clearBy: string;
  /** The command line's other words, in lower case. */
  words: string[];
}

/** The selected train's next move: from where its last authority ends, or from where it is, to the next crossing station. */
function nextMove(situation: Situation, selected: string, routes: LineOnDiagram[]) {
  const { state, schedule, network } = situation;
  const run = state.trains[selected]?.extra ?? scheduledRun(schedule, selected);
  const train = state.trains[selected]?.number ?? run?.train;
  if (!train) return undefined;
  const onRoute = (point: Point | undefined) => point && routes.some(({ line }) => line.id === point.line);
  const held = standingAuthorities(state).findLast((one) => isForTrain(one, train) && one.movement === "proceeds");
  const running = presenceOf(situation, selected)?.verified;
  const from = [held?.to, running?.seen, ...(run?.points ?? [])].find(onRoute);
  if (!from) return { train };
  const last = run?.points.findLast(({ line }) => line === from.line);
  const heading = held ? headingOf(held.from, held.to) : last ? headingOf(from, last) : running?.cameBy?.step.heading;
  const ahead = heading ? placesAhead(network, from, heading) : [];
  const next = ahead.find(({ loop }) => loop) ?? ahead.at(-1);
  return { train, from, to: next && { line: from.line, metres: next.metres, place: next.id } };
}

/** "51 kaw mat l", "74254 32 36 +60 um": who, then limits, then a time and any other words. */
function fromCommandLine(network: Network, typed: string, routes: LineOnDiagram[], words: readonly string[]) {
  const [who = "", ...rest] = typed.split(/\s+/);
  const keywords = rest.filter((word) => words.includes(word.toLowerCase()));
  const others = rest.filter((word) => !keywords.includes(word));
  // 591 is a meterage and 591.25 another, so only four digits or a sign make a time.
  const clearBy = others.findLast((word) => looksLikeTime(word) && /^([+]|\d{4}$|\d+:)/.test(word));
  const [from = "", to = ""] = others.filter((word) => word !== clearBy);
  const isOnRoute = ({ diagram, line }: LineOnDiagram, text: string) => {
    const point = attempt(() => locate(network, line.id, typedLocation(line, text)));
    return (
      !(point instanceof Refusal) &&
      areasOf(network, diagram).some(({ spans }) => spans.some((span) => contains(span, point)))
    );
  };
  const fitting = routes.filter((route) => isOnRoute(route, from));
  const route = fitting.find((one) => !to || isOnRoute(one, to)) ?? fitting[0];
  const draft = { who, from, to, clearBy: clearBy ?? "", words: keywords.map((word) => word.toLowerCase()) };
  return route ? { ...draft, route: route.key } : draft;
}

/**
 * Starts from an authority to cancel, or else the command line, a dragged box or the selected train. `words` are the
 * keywords that this kind of form takes on the command line.
 */
export function firstDraft(
  situation: Situation,
  { cancels, typed, box, selected }: { cancels?: Authority; typed: string; box?: DraggedBox; selected?: string },
  routes: LineOnDiagram[],
  words: readonly string[] = [],
): FirstDraft {
  const { network, diagram } = situation;
  const name = (point: Point | undefined) => (point ? pointName(network, point) : "");
  const blankOn = (line?: string): FirstDraft => {
    const route = routes.find((one) => one.diagram === diagram && (!line || one.line.id === line)) ?? routes[0];
    return { route: route?.key ?? "", who: "", from: "", to: "", clearBy: "", words: [] };
  };
  if (cancels) {
    const { from, to } = cancels.kind === "warrant" ? partsOfWarrant(cancels).first : cancels;
    return {
      ...blankOn(spanOf(cancels).line),
      who: cancels.addressee.name,
      // An SWA starts where its train is, which has to be asked again.
      from: cancels.kind === "swa" ? "" : from.name,
      to: to.name,
      clearBy: cancels.clearBy === undefined ? "" : timeText(cancels.clearBy, situation.now, network.timeZone),
    };
  }
  if (typed) return { ...blankOn(), ...fromCommandLine(network, typed, routes, words) };
  if (box) {
    const { line } = box.span;
    const limit = ({ metres, place }: DraggedBox["from"]) =>
      name({ line, metres: Math.round(metres / 10) * 10, place });
    return {
      ...blankOn(line),
      from: limit(box.from),
      to: limit(box.to),
      clearBy: clockTime(box.end, network.timeZone),
    };
  }
  const move = selected ? nextMove(situation, selected, routes) : undefined;
  return { ...blankOn(move?.from?.line), who: move?.train ?? "", from: name(move?.from), to: name(move?.to) };
}
