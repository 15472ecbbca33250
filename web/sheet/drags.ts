import { clockTime } from "#shared/base/time/days.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { pointAt, type SheetPoint } from "#shared/drawing/finding.ts";
import { bandAt } from "#shared/drawing/layout.ts";
import type { MarkGroup } from "#shared/drawing/mark.ts";
import { lineGroup, needsPencil, noteGroup } from "#shared/drawing/pencil-marks.ts";
import type { XY } from "#shared/drawing/surface.ts";
import { pointName } from "#shared/network/location.ts";
import { spanBetween } from "#shared/network/lookup.ts";
import type { Spot } from "#shared/network/timetable/run.ts";
import { type Forecast, type Hold, replanned } from "#shared/planning/forecast.ts";
import { holdingPlaces, holdText, holdUntil, nearestPlace, placeHeldFrom } from "#shared/planning/holding.ts";
import { moveHold } from "#shared/planning/replanning.ts";
import type { SheetState } from "./sheet-state.ts";

/** What follows the pointer while its button is down. Nothing is written until `finish`. */
export interface Drag {
  move(to: XY): void;
  finish?(): void;
}

const toMinute = (time: number) => Math.round(time / MINUTE_MS) * MINUTE_MS;

/** Points under the pointer, kept to the line on which the drag began. */
function tracker({ viewport }: SheetState, from: XY) {
  const band = bandAt(viewport.layout(), from[1] + viewport.view().top);
  const at = ([x, y]: XY) => band && pointAt(viewport.layout(), viewport.view(), x, y, band);
  const start = at(from);
  return start && { start, at: (to: XY): SheetPoint => at(to) ?? start };
}
type Tracker = NonNullable<ReturnType<typeof tracker>>;

function panning({ viewport }: SheetState, from: XY): Drag {
  let last = from;
  let sideways = false;
  return {
    move(to) {
      // Scrolling down the sheet should not stop it following the clock.
      sideways ||= Math.abs(to[0] - from[0]) > 12;
      viewport.pan(sideways ? last[0] - to[0] : 0, last[1] - to[1]);
      last = to;
    },
  };
}

/** Pulled sideways, a train is held. Where it already waits, it can also be pulled to wait somewhere else. */
function holding({ props, pencil, say }: SheetState, { start, at }: Tracker, forecast: Forecast): Drag | undefined {
  const places = holdingPlaces(props.network, forecast).filter(pencil.isOnSheet);
  const grabbed = placeHeldFrom(forecast, places, start);
  if (!grabbed) return undefined;
  const waits = grabbed.place === start.place && grabbed.depart - grabbed.arrive > MINUTE_MS;
  let holds: Hold[] = [];
  return {
    move(to) {
      const now = at(to);
      const place = (waits && nearestPlace(places, now)) || grabbed;
      if (place === grabbed) holds = [holdUntil(forecast, place, grabbed.depart + now.time - start.time)];
      else holds = moveHold(forecast, grabbed, place, now.time);
      const trial = replanned(forecast, holds);
      pencil.setTrial(trial);
      say(holdText(props.network, trial, place.index));
    },
    finish: () => pencil.hold(forecast, holds),
  };
}

function boxing({ props, setSketch, setTool, say }: SheetState, { start, at }: Tracker): Drag {
  let end = start;
  const box = () => ({
    diagram: start.diagram,
    span: spanBetween(start.line, start.metres, end.metres),
    from: { metres: start.metres, place: start.place },
    to: { metres: end.metres, place: end.place },
    start: toMinute(Math.min(start.time, end.time)),
    end: toMinute(Math.max(start.time, end.time)),
  });
  return {
    move(to) {
      end = at(to);
      const { span, start: from, end: until } = box();
      const pen = { ink: "graphite", dash: "dashed" } as const;
      setSketch({
        id: "sketch",
        title: "",
        description: "",
        marks: [{ kind: "extent", span, from, until, pen, closed: pen }],
      });
      const limits = [...new Set([start, end].map((point) => pointName(props.network, point)))].join(" to ");
      say(`${limits}, ${[from, until].map((time) => clockTime(time, props.network.timeZone)).join(" to ")}`);
    },
    finish() {
      setTool("move");
      props.onBox?.(box());
    },
  };
}

function drawing({ props, pencil, setSketch, setTool }: SheetState, { start, at }: Tracker): Drag {
  let line = { points: [start, start] };
  return {
    move(to) {
      line = { points: [start, at(to)] };
      setSketch(lineGroup(line, "sketch", props.network.timeZone));
    },
    finish() {
      setTool("move");
      pencil.line(line);
    },
  };
}

function moving({ props, pencil, setSketch }: SheetState, { start, at }: Tracker, id: string): Drag | undefined {
  const note = pencil.pencil().notes.get(id);
  const line = pencil.pencil().lines.get(id);
  const zone = props.network.timeZone;
  let end = start;
  const later = (spot: Spot) => ({ ...spot, time: spot.time + end.time - start.time });
  if (note)
    return {
      move(to) {
        end = at(to);
        setSketch(noteGroup({ ...note, at: end }, id, zone));
      },
      finish: () => pencil.note({ ...note, at: end }, id),
    };
  return (
    line && {
      move(to) {
        end = at(to);
        setSketch(lineGroup({ points: line.points.map(later) }, id, zone));
      },
      finish: () => pencil.line({ points: line.points.map(later) }, id),
    }
  );
}

/** Pencil can be pulled, and so can the green line of a train that has no pencil yet and is not over. Ink cannot. */
export function canPull({ props, pencil }: SheetState, group: MarkGroup | undefined): boolean {
  if (!props.canPencil || !group) return false;
  const forecast = group.layer === "schedule" && pencil.forecastOf(group.id);
  return forecast
    ? !needsPencil(forecast) && (forecast.expected.at(-1)?.arrive ?? 0) > props.now
    : group.layer === "pencil";
}

export function startDrag(sheet: SheetState, from: XY, grabbed: MarkGroup | undefined, wantsBox: boolean): Drag {
  const track = tracker(sheet, from);
  if (track && sheet.props.onBox && (wantsBox || sheet.tool() === "box")) return boxing(sheet, track);
  if (track && sheet.tool() === "line") return drawing(sheet, track);
  if (!track || !grabbed || !canPull(sheet, grabbed)) return panning(sheet, from);
  const forecast = sheet.pencil.forecastOf(grabbed.id);
  return (forecast ? holding(sheet, track, forecast) : moving(sheet, track, grabbed.id)) ?? panning(sheet, from);
}
