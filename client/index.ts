// `plotline/client`. docs/api.md describes it.

export { Refusal } from "#shared/base/refusal.ts";
export type { Entry } from "#shared/ledger/entry.ts";
export type { DiagramState } from "#shared/model/diagram-state.ts";
export type { Network } from "#shared/network/network.ts";
export type { Run } from "#shared/network/timetable/run.ts";
export type { CommandBodies } from "#shared/railway/commands.ts";
export type { Followed, FollowOptions } from "./follow.ts";
export { type Inked, Plotline, type PlotlineOptions } from "./plotline.ts";
export { NoAnswer } from "./server.ts";
