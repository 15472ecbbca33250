import { strToU8, zipSync } from "fflate";

export const file = (name, content) => ({ name, blob: new Blob([content]) });

/** Text from a template literal, without its indentation. */
export const csv = (text) => `${text.trim().replace(/^ +/gm, "")}\n`;

export const files = (contents) =>
  Object.entries(contents).flatMap(([name, text]) => (text === undefined ? [] : file(name, csv(text))));

export const zipBytes = (contents, folder = "") =>
  zipSync(Object.fromEntries(Object.entries(contents).map(([name, text]) => [folder + name, strToU8(text)])));

/** Two trains on the sample network's Waikato line, and a bus. `changes` replaces whole files. */
export const feed = (changes = {}) => ({
  "agency.txt": `agency_id,agency_name,agency_timezone
    R,River Rail,Pacific/Auckland`,
  "routes.txt": `route_id,route_short_name,route_type
    r,WAI,2
    b,9,3`,
  "stops.txt": `stop_id,stop_name,stop_lat,stop_lon
    ham,Hamilton Train Station,-37.79,175.26
    nga,Ngaruawahia Station,-37.67,175.15
    hun,HUNTLY,-37.56,175.16
    puk,Pukekohe Railway Station,-37.20,174.91
    cam,Cambridge,-37.89,175.47`,
  "calendar.txt": `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
    all,1,1,1,1,1,1,1,20270101,20271231`,
  "trips.txt": `route_id,service_id,trip_id
    r,all,north
    r,all,south
    b,all,bus`,
  "stop_times.txt": `trip_id,arrival_time,departure_time,stop_id,stop_sequence
    north,07:00:00,07:00:00,ham,1
    north,07:30:00,07:31:00,hun,2
    north,08:15:00,08:15:00,puk,3
    south,24:40:00,24:40:00,ham,20
    south,23:30:00,23:30:00,puk,3
    bus,09:00:00,09:00:00,ham,1
    bus,09:30:00,09:30:00,cam,2`,
  ...changes,
});

/** "places.csv:4 Kilometres are out of order..." for each problem of that severity. */
export const listed = ({ problems }, severity = "error") =>
  problems
    .filter((problem) => problem.severity === severity)
    .map(({ file, row, message }) => `${file}${row ? `:${row}` : ""} ${message}`);
