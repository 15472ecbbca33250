import { lazy } from "solid-js";
import type { Screen } from "../frame/screens.ts";

export const adminScreens: Screen[] = [
  {
    path: "/admin",
    title: "Administration",
    permission: "load-timetables",
    beforeNetwork: true,
    View: lazy(async () => ({ default: (await import("./Administration.tsx")).Administration })),
  },
  {
    path: "/admin/network",
    permission: "administer",
    beforeNetwork: true,
    View: lazy(async () => ({ default: (await import("./ImportNetwork.tsx")).ImportNetwork })),
  },
  {
    path: "/admin/timetable",
    permission: "load-timetables",
    View: lazy(async () => ({ default: (await import("./ImportTimetable.tsx")).ImportTimetable })),
  },
];
