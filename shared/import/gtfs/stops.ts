import type { Station } from "../draft.ts";
import { BadCell, quoted } from "../import-log.ts";
import type { Feed } from "./feed.ts";

const degrees = (text: string) => (text ? Number(text.replace(",", ".")) : Number.NaN);

/** Finds the station of a stop id. A platform stands for its parent station. */
export async function readStops(feed: Feed): Promise<(id: string) => Station> {
  const file = feed.fileOf("stops");
  const stops = new Map<string, { station: Station; parent: string }>();
  await feed.each("stops", (cell, row) => {
    const id = cell("stop_id");
    const position = { latitude: degrees(cell("stop_lat")), longitude: degrees(cell("stop_lon")) };
    const onEarth = Math.abs(position.latitude) <= 90 && Math.abs(position.longitude) <= 180;
    const name = (cell("stop_name") || id).replace(/\s+/g, " ").normalize();
    if (stops.has(id) && stops.get(id)?.station.name !== name)
      throw new BadCell(`Two stops have the id ${quoted(id)}.`, "Give each its own.");
    const station = {
      name,
      where: { file, row },
      position: onEarth && (position.latitude || position.longitude) ? position : undefined,
    };
    stops.set(id, { station, parent: cell("parent_station") });
  });

  return (id) => {
    const stop = stops.get(id);
    if (!stop) throw new BadCell(`There is no stop ${quoted(id)} in ${file}.`, "Add it there, or correct the id.");
    return ((stop.parent && stops.get(stop.parent)) || stop).station;
  };
}
