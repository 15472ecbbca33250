// `plotline/client`. docs/api.md describes it.
export type { Network } from "#shared/network/network.ts";
export type { DiagramState } from "#shared/record/diagram-state.ts";
export type { Entry } from "#shared/record/entry.ts";
export { Refusal } from "#shared/record/refusal.ts";
export type { Run } from "#shared/timetable/run.ts";
export type { CommandBodies } from "./bodies.ts";
export type { Followed, FollowOptions } from "./follow.ts";
export { NoAnswer } from "./http.ts";
export { type Inked, Plotline, type PlotlineOptions } from "./plotline.ts";
