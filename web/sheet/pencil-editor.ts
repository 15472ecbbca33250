import { createMemo, createSignal, onCleanup } from "solid-js";
import type { Doc } from "yjs";
import { sameItems } from "#shared/base/records.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { dayOf } from "#shared/base/time/days.ts";
import type { Day } from "#shared/base/units.ts";
import { clashGroup, pencilGroups } from "#shared/drawing/pencil-marks.ts";
import { areasAt } from "#shared/network/lookup.ts";
import type { Point } from "#shared/network/network.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import { type Clash, findClashes } from "#shared/planning/crossings.ts";
import { type Forecast, forecastAll, type Hold } from "#shared/planning/forecast.ts";
import { holdKey, type PencilLine, type PencilNote } from "#shared/planning/pencil.ts";
import { type PencilEdit, PencilWriter } from "#shared/planning/pencil-writer.ts";
import { stillToArrange } from "#shared/planning/replanning.ts";
import { watchPencil } from "#web/live/watch-pencil.ts";
import type { SheetProps } from "./sheet-props.ts";

/** The pencil of every sheet in view, the forecasts and clashes that follow from it, and the user's edits. */
export function createPencilEditor(
  props: Pick<SheetProps, "network" | "diagrams" | "now" | "canPencil">,
  say: (text: string) => void,
) {
  const hand = new PencilWriter();
  onCleanup(() => hand.destroy());
  const { docs, pencil, invalidate } = watchPencil(() => props.diagrams);

  const saved = createMemo(() => {
    const traffic = props.diagrams.map((diagram) => ({
      runs: diagram.runs(),
      days: [...diagram.sheets().map((sheet) => sheet.state()?.trains ?? {}), diagram.state().trains],
    }));
    return forecastAll(props.network, traffic, pencil().plans);
  });
  /** A train as it is being dragged, or as a proposal would have it. Nobody else sees it until it is written. */
  const [trial, setTrial] = createSignal<Forecast>();
  const forecasts = createMemo(() =>
    [...saved().values()].map((one) => (one.run.id === trial()?.run.id ? (trial() ?? one) : one)),
  );

  const diagramsAt = (point: Point) => {
    const areas = areasAt(props.network.areas, point);
    return props.diagrams.filter((diagram) => areas.some((area) => area.diagram === diagram.id));
  };
  const isOnSheet = (point: Point) => diagramsAt(point).length > 0;
  const allClashes = createMemo(() => findClashes(props.network, forecasts()).filter((clash) => isOnSheet(clash.at)));
  const clashes = createMemo<Clash[]>(() => stillToArrange(allClashes(), props.now), [], { equals: sameItems });

  const groups = createMemo(() => [
    ...pencilGroups(props.network, pencil(), forecasts()),
    ...clashes().map((clash) => clashGroup(clash)),
  ]);

  function docAt(point: Point, day: Day): Doc | undefined {
    const sheets = diagramsAt(point)[0]?.sheets() ?? [];
    return (sheets.find((sheet) => sheet.day === day) ?? sheets.find((sheet) => sheet.day > day) ?? sheets.at(-1))
      ?.pencil;
  }

  /** Writes to the sheets that already have `key`, or else to `home`. */
  function strokes(map: PencilEdit["map"], key: string, value: PencilEdit["value"], home?: Doc): PencilEdit[] {
    const holders = docs().filter((doc) => doc.getMap(map).has(key));
    return (holders.length === 0 && home ? [home] : holders).map((doc) => ({ doc, map, key, value }));
  }

  function act(action: () => void): boolean {
    try {
      if (props.canPencil) action();
      else say("You can watch this sheet, but not pencil on it.");
      return props.canPencil;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      say(error.message);
      return false;
    } finally {
      invalidate();
    }
  }

  const write = (all: PencilEdit[]) => act(() => hand.write(all));
  const docOf = (spot: Spot) => docAt(spot, dayOf(spot.time, props.network.timeZone));
  const plain = ({ line, metres, time }: Spot): Spot => ({ line, metres, time });
  const newId = () => `pencil/${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
  const tracked = (can: () => boolean) => () => {
    pencil();
    return can();
  };

  return {
    groups,
    clashes,
    pencil,
    isOnSheet,
    setTrial,
    forecastOf: (id: string | undefined) => (id === undefined ? undefined : saved().get(id)),
    hold: ({ run }: Forecast, holds: readonly Hold[]) =>
      write(
        holds.flatMap(({ stop, point, time }) =>
          strokes("holds", holdKey(run.id, stop), time, docAt(point, run.serviceDay)),
        ),
      ),
    note: ({ at, text }: PencilNote, id = newId()) => write(strokes("notes", id, { at: plain(at), text }, docOf(at))),
    line: ({ points }: PencilLine, id = newId()) =>
      write(strokes("lines", id, { points: points.map(plain) }, points[0] && docOf(points[0]))),
    hasPencil: (id: string) => pencil().notes.has(id) || pencil().lines.has(id) || pencil().plans.has(id),
    /** A note, a line, or all of a train's holds. */
    rubOut: (id: string) =>
      write([
        ...strokes("notes", id, undefined),
        ...strokes("lines", id, undefined),
        ...[...(pencil().plans.get(id)?.keys() ?? [])].flatMap((stop) =>
          strokes("holds", holdKey(id, stop), undefined),
        ),
      ]),
    undo: () => act(() => hand.undo()),
    redo: () => act(() => hand.redo()),
    canUndo: tracked(() => hand.canUndo),
    canRedo: tracked(() => hand.canRedo),
  };
}
