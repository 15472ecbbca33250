import type { Train, WaitingReport } from "./train.ts";

export interface TrainsState {
  trains: Record<string, Train>;
  waitingReports: Record<string, WaitingReport>;
}

export const noTrains = (): TrainsState => ({ trains: {}, waitingReports: {} });
