import { Desks } from "#web/features/all-desks/Desks.tsx";
import { FEATURES } from "#web/features/index.ts";
import type { Screen } from "#web/workplace/feature.ts";
import { OwnDesk, WatchedSheet } from "./desk/Desk.tsx";

export const SCREENS: Screen[] = [
  { path: "/desk", title: "My desk", permission: "control", View: OwnDesk },
  { path: "/desks", title: "All desks", permission: "watch", View: Desks },
  { path: "/sheet/:diagram", permission: "watch", View: WatchedSheet },
  ...FEATURES.flatMap(({ screens = [] }) => screens),
];
