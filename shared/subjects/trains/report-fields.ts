import { z } from "zod";
import { nameText, slugText } from "#shared/base/limits/text.ts";
import { invalid } from "#shared/base/refusal.ts";
import { requireFactTime } from "#shared/base/time/fact-time.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { listText } from "#shared/base/words.ts";
import type { Situation } from "#shared/model/command.ts";
import { isWaysideSiding } from "#shared/model/presence/grow.ts";
import { stepsAsReported } from "#shared/model/presence/sighting.ts";
import { DIRECTIONS, type Report, TRAIN_EVENTS } from "#shared/model/train.ts";
import { placeOf } from "#shared/network/geography.ts";
import { locate, locationSchema, namesOf, pointName } from "#shared/network/location.ts";
import { plainName } from "#shared/network/names.ts";
import type { Network, Point } from "#shared/network/network.ts";
import { TRACK_NAMES, TRACKS, type Track } from "#shared/network/roads.ts";
import { placedPoint, stepsFrom } from "#shared/network/steps.ts";

/** Where a train is, as a request says it. */
export const positionFields = {
  line: slugText,
  at: locationSchema,
  event: z.enum(TRAIN_EVENTS),
  track: z.enum(TRACKS).optional(),
  platform: nameText.optional().describe("It gives the road, where the network has the place's platforms"),
  direction: z.enum(DIRECTIONS).optional().describe("Which way it left"),
  towards: nameText.optional().describe("The next place on its way, which tells one branch from another"),
  locked: z.boolean().optional().describe("It is locked in a switch-locked siding"),
};

export const reportFields = { ...positionFields, time: instantText };

type Position = z.output<z.ZodObject<typeof positionFields>>;

/** A place whose platforms the network lacks takes any platform's name, which then says nothing of the road. */
function roadOf(network: Network, point: Point, { platform, track, locked }: Position): Track | undefined {
  const platforms = placeOf(network, point)?.platforms;
  if (!platform || !platforms) return track ?? (locked ? "siding" : undefined);
  const where = pointName(network, point);
  const found = platforms.find(({ name }) => plainName(name) === plainName(platform));
  if (!found) {
    const names = listText(platforms.map(({ name }) => name));
    throw invalid("unknown-platform", `${where} has no platform ${platform}. Its platforms are ${names}.`, "platform");
  }
  if (track && track !== found.track) {
    const detail = `Platform ${found.name} at ${where} is on the ${TRACK_NAMES[found.track]}, not the ${TRACK_NAMES[track]}.`;
    throw invalid("wrong-platform", detail, "platform");
  }
  return found.track;
}

function nextPlace(network: Network, point: Point, name: string): string | undefined {
  const next = stepsFrom(network, point).flatMap(({ to }) => placeOf(network, to) ?? []);
  const place = next.find((one) => one.id === name || namesOf(one).some((own) => plainName(own) === plainName(name)));
  if (place) return place.id;
  const names = listText(new Set(next.map((one) => one.name)));
  throw invalid(
    "not-next",
    `${name} is not next to ${pointName(network, point)}. Those that are: ${names}.`,
    "towards",
  );
}

export function readPosition(body: Position, network: Network): Omit<Report, "time"> {
  const { event, platform, direction, locked } = body;
  const at = locate(network, body.line, body.at);
  const point = placedPoint(network, at);
  const track = roadOf(network, point, body);
  const towards = body.towards && nextPlace(network, point, body.towards);
  if (direction && event !== "arrived" && stepsAsReported(network, { ...point, direction, towards }).length === 0)
    throw invalid("no-way-out", `No line leaves ${pointName(network, point)} in that direction.`, "direction");
  if (locked && (event !== "arrived" || track !== "siding" || !isWaysideSiding(network, point)))
    throw invalid(
      "no-switch-lock",
      "A train is locked in only once it has arrived in a switch-locked siding.",
      "locked",
    );
  return {
    line: at.line,
    metres: at.metres,
    place: at.place,
    event,
    track,
    platform,
    direction,
    towards,
    locked: locked || undefined,
  };
}

export function readReport(body: Position & { time: number }, { network, now }: Situation): Report {
  requireFactTime(body.time, now, network.timeZone);
  return { ...readPosition(body, network), time: body.time };
}
