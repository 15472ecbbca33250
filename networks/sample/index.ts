export { sampleNetwork } from "./network.ts";
export { sampleTimetable } from "./timetable.ts";
