import { describe, expect, test } from "vitest";
import { dayBounds } from "#shared/base/time/days.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { faultsOf } from "#shared/network/check.ts";
import { networkSchema } from "#shared/network/network.ts";
import { scheduleOf } from "#shared/network/timetable/schedule.ts";
import { sampleNetwork, sampleTimetable } from "./index.ts";

const days = ["2027-02-01", "2027-02-02"].map((day) => scheduleOf(sampleNetwork, [sampleTimetable], day));
const runs = [...new Set(days.flatMap((schedule) => [...schedule.values()].flat()))];
const lineOf = (id) => sampleNetwork.lines.find((line) => line.id === id);
const legs = runs.flatMap((run) =>
  run.points.slice(1).flatMap((to, index) => {
    const from = run.points[index];
    const [low, high] = [from.metres, to.metres].sort((a, b) => a - b);
    return from.line === to.line ? [{ run, from, to, low, high, line: lineOf(to.line) }] : [];
  }),
);
const singleLegs = legs.filter(({ line, low, high }) =>
  line.tracks.some((track) => track.mains === 1 && track.from < high && low < track.to),
);

function pairsSharing(things, keyOf) {
  const groups = new Map();
  for (const thing of things) groups.set(keyOf(thing), [...(groups.get(keyOf(thing)) ?? []), thing]);
  return [...groups.values()].flatMap((group) => group.flatMap((a, at) => group.slice(at + 1).map((b) => [a, b])));
}

test("the sample network is well formed", () => {
  expect(networkSchema.parse(sampleNetwork)).toEqual(sampleNetwork);
  expect(faultsOf(sampleNetwork)).toEqual([]);
  expect(sampleNetwork.lines.flatMap((line) => line.places).filter((place) => !place.basis)).toEqual([]);
  expect(sampleNetwork.lines.flatMap((line) => line.markers ?? []).filter((marker) => !marker.basis)).toEqual([]);
});

describe("the sample timetable", () => {
  test("never has two trains between the same places on single line", () => {
    const pairs = pairsSharing(singleLegs, (leg) => `${leg.line.id} ${leg.low}`);
    const together = pairs.filter(([a, b]) => a.from.depart <= b.to.arrive && b.from.depart <= a.to.arrive);
    expect(pairs.length).toBeGreaterThan(1000);
    expect(together.map(([a, b]) => `${a.run.id} ${b.run.id} ${a.to.place}`)).toEqual([]);
  });

  test("crosses trains on every single line, only at loops and two at a time", () => {
    const leaving = new Set(singleLegs.map((leg) => leg.from));
    const meetings = pairsSharing(
      singleLegs.filter((leg) => leaving.has(leg.to)),
      (leg) => leg.to.place,
    ).filter(([a, b]) => a.to.arrive <= b.to.depart && b.to.arrive <= a.to.depart);
    const withoutLoop = meetings.filter(([{ line, to }]) => !line.places.find(({ id }) => id === to.place).loop);
    expect(withoutLoop).toEqual([]);
    expect(new Set(meetings.flat()).size).toBe(2 * meetings.length);
    expect(meetings.map(([leg]) => leg.line.id)).toEqual(
      expect.arrayContaining(["nimt", "ecmt", "kinleith", "murupara", "midland"]),
    );
  });

  test("keeps to line speed", () => {
    const speeding = legs.filter(({ run, line, from, to, low, high }) => {
      const limits = line.speeds.filter((speed) => speed.from < high && low < speed.to);
      const limit = Math.max(
        ...limits.map((speed) => (run.kind === "freight" ? speed.freightKmh : speed.passengerKmh)),
      );
      return (high - low) / 1000 / ((to.arrive - from.depart) / HOUR_MS) > limit;
    });
    expect(speeding).toEqual([]);
  });

  test("gives every train its own number, even if it starts as an Up train", () => {
    expect(new Set(sampleTimetable.services.map(({ train }) => train)).size).toBe(sampleTimetable.services.length);
    const isUp = ({ line, from, to }) => to.metres > from.metres === (line.up === "rising");
    const onOneLine = legs.filter(({ run }) => run.points.every((point) => point.line === run.points[0].line));
    expect(onOneLine.filter((leg) => isUp(leg) !== (Number(leg.run.train) % 2 === 0))).toEqual([]);
  });

  test.each(sampleNetwork.diagrams.map(({ id }) => id))("has trains running on %s at every hour", (diagram) => {
    const { start } = dayBounds("2027-02-02", sampleNetwork.timeZone);
    const running = (time) =>
      days
        .flatMap((schedule) => schedule.get(diagram))
        .filter(({ points }) => points[0].depart <= time && time <= points.at(-1).arrive);
    expect(
      Math.min(...Array.from({ length: 24 }, (_, hour) => running(start + hour * HOUR_MS).length)),
    ).toBeGreaterThan(1);
  });

  test("runs freights across both Waikato and Auckland, and electric metro services in Auckland alone", () => {
    const onBoth = days[0].get("waikato").filter((run) => days[0].get("auckland").includes(run));
    expect(new Set(onBoth.map((run) => run.kind))).toEqual(new Set(["freight", "passenger"]));
    expect(runs.filter((run) => Boolean(run.electric) !== (run.kind === "metro"))).toEqual([]);
  });
});
