import { overlap } from "./lookup.ts";
import { markerName, markerOn } from "./markers.ts";
import type { Network, Span } from "./network.ts";

/** One property along a span, as text that can be compared. Neighbouring pieces that are alike are joined. */
function along<T extends Omit<Span, "line">>(
  span: Span,
  stretches: readonly T[],
  describe: (stretch: T) => unknown,
): string {
  const pieces = stretches
    .toSorted((a, b) => a.from - b.from)
    .flatMap((stretch) => {
      const shared = overlap(span, { ...stretch, line: span.line });
      return shared && (shared.from < shared.to || span.from === span.to) ? { ...shared, is: describe(stretch) } : [];
    });
  const changes = pieces.filter(({ is }, index) => is !== pieces[index - 1]?.is);
  return `${changes.map(({ from, is }) => `${from} ${is}`)} ${pieces.at(-1)?.to}`;
}

/**
 * How a new edition changes the ground under something that stands on `span`, in words to follow "the edition".
 * Names, speeds and new places may change freely. A change of area would pass it to a controller who never signed for it.
 */
export function changeUnder(span: Span, old: Network, next: Network): string | undefined {
  const [before, after] = [old, next].map(({ lines }) => lines.find(({ id }) => id === span.line));
  if (!before) return undefined;
  if (!after) return `has no ${before.name}`;
  if (before.up !== after.up) return `reverses Up and Down on the ${before.name}`;
  for (const place of before.places.filter(({ metres }) => span.from <= metres && metres <= span.to)) {
    const now = after.places.find(({ id }) => id === place.id);
    if (now?.metres !== place.metres) return `${now ? "moves" : "has no"} ${place.name}`;
    if (place.loop && !now.loop) return `has no loop at ${place.name}`;
    if (place.switchLock && !now.switchLock) return `has no switch lock at ${place.name}`;
  }
  for (const marker of before.markers?.filter(({ metres }) => span.from <= metres && metres <= span.to) ?? []) {
    const now = markerOn(after, marker);
    if (now?.metres !== marker.metres) return `${now ? "moves" : "has no"} ${markerName(before, marker)}`;
    if (now.track !== marker.track || now.home !== marker.home) return `changes ${markerName(before, marker)}`;
  }
  const [wasTrack, isTrack] = [before, after].map((line) => along(span, line.tracks, ({ mains }) => mains));
  if (wasTrack !== isTrack) return "changes the tracks there";
  const [wasSystem, isSystem] = [before, after].map((line) => along(span, line.systems, ({ system }) => system));
  if (wasSystem !== isSystem) return "changes the safe-working system there";
  const [wasArea, isArea] = [old, next].map(({ areas }) => {
    const spans = areas.flatMap(({ id, diagram, spans }) => spans.map((own) => ({ ...own, area: `${diagram}/${id}` })));
    const onLine = spans.filter(({ line }) => line === span.line);
    return along(span, onLine, ({ area }) => area);
  });
  return wasArea === isArea ? undefined : "puts that track in another area";
}
